import type { Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { addDeal, type HandResult, type Tally } from "../figures/tally.ts";
import { dealKey, ReplayFinder, replaysOf } from "./replays.ts";
import { Spool } from "./spool.ts";

/** Tallies hands by their deals. Whether a hand is a sample or one replay of a deal is known only at the end. */
export class DealTally {
  readonly #spool: Spool;
  readonly #replays: ReplayFinder;

  constructor(game: Game) {
    this.#spool = new Spool(game.players);
    this.#replays = new ReplayFinder(game);
  }

  add(hand: Hand, { players, payoffs, estimates }: HandResult): void {
    const deal = dealKey(hand);
    this.#replays.add(hand.number, deal);
    this.#spool.write({ number: hand.number, deal, players, payoffs, estimates });
  }

  /** Fills a tally, and yields after each deal, so that a server can pause. Call `close` afterwards. */
  *fill(tally: Tally): Generator<void> {
    for (const runs of this.#replays.groups()) {
      for (const replays of replaysOf(this.#spool.readers(runs))) yield addDeal(tally, replays);
    }
  }

  close(): void {
    this.#spool.close();
  }
}
