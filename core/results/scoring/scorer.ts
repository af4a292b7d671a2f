import type { Game } from "../../poker/game.ts";
import { playersNamed } from "../../poker/notation/log/roster.ts";
import type { LogEntry, LogMatch } from "../../poker/notation/log/seats.ts";
import type { Report } from "../figures/report.ts";
import { addStyles, newStyles, type Style } from "../figures/style.ts";
import { addDeal, newTally } from "../figures/tally.ts";
import { type Estimator, estimateHand, estimatorsFor } from "../luck/estimators.ts";
import { dealKey, ReplayFinder, replaysOf } from "./replays.ts";
import { Spool } from "./spool.ts";

/** Scores the hands of one game. Whether a hand is a sample or one replay of a deal is known only at the end. */
export class Scorer {
  readonly game: Game;
  readonly #names: string[] = [];
  readonly #styles: Style[] = [];
  readonly #spool: Spool;
  readonly #replays: ReplayFinder;
  #match: LogMatch | null = null;
  /** By seat of that match, a place in `#names`. */
  #players: number[] = [];
  #estimators: Estimator[] = [];

  constructor(game: Game) {
    this.game = game;
    this.#spool = new Spool(game.players);
    this.#replays = new ReplayFinder(game);
  }

  add({ match, hand, seats: matchSeats, payoffs }: LogEntry): void {
    if (match !== this.#match) {
      this.#match = match;
      this.#estimators = estimatorsFor({ game: this.game });
      this.#players = playersNamed(this.#names, match.names);
      this.#styles.push(...newStyles(this.#names.length - this.#styles.length));
    }
    const seats = matchSeats.map((seat) => this.#players[seat]);
    const deal = dealKey(hand);
    addStyles(this.game, this.#styles, hand.betting, seats);
    this.#replays.add(hand.number, deal);
    this.#spool.write({
      number: hand.number,
      deal,
      seats,
      payoffs,
      estimates: estimateHand(this.#estimators, { hand, seats: matchSeats, payoffs }),
    });
  }

  finish(): Report {
    const tally = newTally(this.#names.length);
    for (const runs of this.#replays.groups()) {
      for (const replays of replaysOf(this.#spool.readers(runs))) addDeal(tally, replays);
    }
    this.#spool.close();
    return { game: this.game, names: this.#names, tally, styles: this.#styles };
  }
}
