// The page's script counts these down.
import type { JSX } from "preact";
import { makeMinutes } from "../../core/poker/notation/amount.ts";

/** What is left of a turn. */
export function Countdown({ msLeft }: { msLeft: number | undefined }): JSX.Element | null {
  return msLeft === undefined ? null : <span data-ms-left={msLeft}> · {Math.ceil(msLeft / 1000)} s</span>;
}

/** What is left of a tournament's level. */
export function LevelCountdown({ msLeft, running }: { msLeft: number; running: boolean }): JSX.Element {
  return <span data-level-ms={running ? msLeft : undefined}>{makeMinutes(Math.ceil(msLeft / 1000))}</span>;
}
