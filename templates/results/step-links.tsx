import type { JSX } from "preact";

/** A link that a key presses too. Without a path, it is drawn as turned off. */
export function KeyLink({
  label,
  keyName,
  href,
}: {
  label: string;
  keyName: string;
  href: string | false;
}): JSX.Element {
  if (href === false) return <span class="button off">{label}</span>;
  return (
    <a class="button" id={`go-${keyName}`} href={href} data-key={keyName} aria-keyshortcuts={keyName}>
      {label}
    </a>
  );
}

interface StepsProps {
  /** What happens in this step. */
  readonly sentence: string;
  /** Counted from 0. */
  readonly step: number;
  readonly steps: number;
  readonly pathOf: (step: number) => string;
}

/** Under a replay's felt: the step in words, and the ways through the hand. */
export function StepControls({ sentence, step, steps, pathOf }: StepsProps): JSX.Element {
  const last = steps - 1;
  return (
    <section class="controls plain" aria-label="Replay">
      <div class="status">
        <p class="headline">{sentence}</p>
      </div>
      <nav class="actions steps" aria-label="Steps">
        <KeyLink label="Start" keyName="Home" href={step > 0 && pathOf(0)} />
        <KeyLink label="Back" keyName="ArrowLeft" href={step > 0 && pathOf(step - 1)} />
        <KeyLink label="Forward" keyName="ArrowRight" href={step < last && pathOf(step + 1)} />
        <KeyLink label="End" keyName="End" href={step < last && pathOf(last)} />
      </nav>
    </section>
  );
}
