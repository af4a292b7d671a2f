import type { Game } from "../../poker/game.ts";
import type { Style } from "./style.ts";
import type { Tally } from "./tally.ts";

/** All that is known of some players' results. `names` and `styles` are in the order of the tally's players. */
export interface Report {
  readonly game: Game;
  readonly names: readonly string[];
  readonly tally: Tally;
  readonly styles: readonly Style[];
  /** Whether luck was to be removed, beyond that of all-ins. */
  readonly adjust?: boolean;
  /** Whether play was to stop once it was decided, so that only an always-valid test can judge it. */
  readonly untilDecided?: boolean;
  /** Whether it was cut short, so that its players did not meet the same opponents in the same seats. */
  readonly uneven?: boolean;
}
