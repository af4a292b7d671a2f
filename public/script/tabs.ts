/** A browser opens six connections to a site over HTTP/1.1. Only this many tabs may each keep one waiting. */
const HOLDERS = 3;

/**
 * Lets the tabs that were used last hold a long poll, and has the others ask briefly. Gives a function that says
 * whether this tab may hold one now.
 */
export function shareConnections(onLoss: () => void, onGain: () => void): () => boolean {
  const id = Math.random();
  const channel = new BroadcastChannel("tables");
  /** The tabs that have been used since this one was. */
  const newer = new Set<number>();
  const mayHold = (): boolean => newer.size < HOLDERS;

  channel.onmessage = ({ data: { from, open } }: MessageEvent<{ from: number; open: boolean }>) => {
    const held = mayHold();
    if (open) newer.add(from);
    else newer.delete(from);
    if (held && !mayHold()) onLoss();
  };
  function use(): void {
    const held = mayHold();
    newer.clear();
    channel.postMessage({ from: id, open: true });
    if (!held) onGain();
  }
  for (const event of ["pageshow", "focus", "pointerdown", "keydown"]) addEventListener(event, use);
  addEventListener("pagehide", () => channel.postMessage({ from: id, open: false }));
  return mayHold;
}
