/** A browser opens at most six connections to a site over HTTP/1.1, so only this many tabs may hold a long poll. */
const MAX_LONG_POLLS = 3;

/**
 * Lets the tabs that were used last hold a long poll, and has the others poll at intervals. Gives a function
 * that says whether this tab may hold one now. `onLoss` and `onGain` are called when that changes.
 */
export function shareConnections(onLoss: () => void, onGain: () => void): () => boolean {
  const id = Math.random();
  const channel = new BroadcastChannel("tables");
  /** The tabs that have been used since this one was. */
  const newer = new Set<number>();
  const mayLongPoll = (): boolean => newer.size < MAX_LONG_POLLS;

  channel.onmessage = ({ data: { from, open } }: MessageEvent<{ from: number; open: boolean }>) => {
    const held = mayLongPoll();
    if (open) newer.add(from);
    else newer.delete(from);
    if (held && !mayLongPoll()) onLoss();
  };
  function use(): void {
    const held = mayLongPoll();
    newer.clear();
    channel.postMessage({ from: id, open: true });
    if (!held) onGain();
  }
  for (const event of ["pageshow", "focus", "pointerdown", "keydown"]) addEventListener(event, use);
  addEventListener("pagehide", () => channel.postMessage({ from: id, open: false }));
  return mayLongPoll;
}
