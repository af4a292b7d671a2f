import type { Game } from "../../poker/game.ts";
import { playersNamed } from "../../poker/notation/log/roster.ts";
import type { LogEntry, LogMatch } from "../../poker/notation/log/seats.ts";
import type { Report } from "../figures/report.ts";
import { addStyles, newStyles, type Style } from "../figures/style.ts";
import { addDeal, newTally } from "../figures/tally.ts";
import { type Estimator, estimateHand, estimatorsFor, type TableFacts } from "../luck/estimators.ts";
import { dealKey, ReplayFinder, replaysOf } from "./replays.ts";
import { Spool } from "./spool.ts";

/** Scores the hands of one game. Whether a hand is a sample or one replay of a deal is known only at the end. */
export class Scorer {
  readonly game: Game;
  readonly #names: string[] = [];
  readonly #styles: Style[] = [];
  readonly #spool: Spool;
  readonly #replays: ReplayFinder;
  readonly #adjust: boolean;
  /** By seat of the present match, a place in `#names`. */
  #players: number[] = [];
  #estimators: Estimator[] = [];

  constructor(game: Game, adjust: boolean) {
    this.game = game;
    this.#adjust = adjust;
    this.#spool = new Spool(game.players);
    this.#replays = new ReplayFinder(game);
  }

  /** Call it before each match's first hand. `bots` are by seat, for the players whose strategies are at hand. */
  startMatch({ names }: LogMatch, bots: TableFacts["bots"]): void {
    this.#estimators = estimatorsFor({ game: this.game, adjust: this.#adjust, bots });
    this.#players = playersNamed(this.#names, names);
    this.#styles.push(...newStyles(this.#names.length - this.#styles.length));
  }

  add({ hand, seats: matchSeats, payoffs }: LogEntry): void {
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
    return { game: this.game, names: this.#names, tally, styles: this.#styles, adjust: this.#adjust };
  }
}
