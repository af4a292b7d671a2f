import type { LogEntry, LogMatch } from "../../histories/acpc-log/seats.ts";
import { playersNamed } from "../../histories/acpc-log/seats.ts";
import type { Game } from "../../poker/game.ts";
import type { Report } from "../figures/report.ts";
import { addStyles, newStyles, type Style } from "../figures/style.ts";
import { newTally } from "../figures/tally.ts";
import { type Estimator, estimateHand, estimatorsFor, type TableFacts } from "../luck/estimators.ts";
import { DealTally } from "./deal-tally.ts";

/** Scores the hands of one game. */
export class Scorer {
  readonly game: Game;
  readonly #names: string[] = [];
  readonly #styles: Style[] = [];
  readonly #deals: DealTally;
  readonly #adjust: boolean;
  /** By seat of the present match, a place in `#names`. */
  #players: number[] = [];
  #estimators: Estimator[] = [];

  constructor(game: Game, adjust: boolean) {
    this.game = game;
    this.#adjust = adjust;
    this.#deals = new DealTally(game);
  }

  /** Call it before each match's first hand. `bots` are by seat, for the players whose strategies are at hand. */
  startMatch({ names }: LogMatch, bots: TableFacts["bots"]): void {
    this.#estimators = estimatorsFor({ game: this.game, adjust: this.#adjust, bots });
    this.#players = playersNamed(this.#names, names);
    this.#styles.push(...newStyles(this.#names.length - this.#styles.length));
  }

  add({ hand, seats, payoffs }: LogEntry): void {
    const players = seats.map((seat) => this.#players[seat]);
    addStyles(this.game, this.#styles, hand.betting, players);
    this.#deals.add(hand, {
      players,
      payoffs,
      estimates: estimateHand(this.#estimators, { hand, players: seats, payoffs }),
    });
  }

  finish(): Report {
    const tally = newTally(this.#names.length);
    for (const _ of this.#deals.fill(tally));
    this.#deals.close();
    return { game: this.game, names: this.#names, tally, styles: this.#styles, adjust: this.#adjust };
  }
}
