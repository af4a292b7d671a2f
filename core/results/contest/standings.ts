import { type Game, seatAt } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { addStyles, newStyles, type Style } from "../figures/style.ts";
import { addDeal, addHand, type HandResult, newTally, type Tally } from "../figures/tally.ts";
import type { Estimates } from "../luck/estimates.ts";
import { replaysOf } from "../scoring/replays.ts";
import { Spool } from "../scoring/spool.ts";
import type { Field } from "./schedule.ts";

/** The results of all sittings, added up as `score` adds up their log. Players are places on the command line. */
export class Standings {
  readonly tally: Tally;
  readonly styles: Style[];
  /** In a round robin, by player: everyone's results at the tables where that player sat. */
  readonly against: Tally[] | null;
  /** Unlike the tally's, this counts hands whose deal is yet to be replayed. */
  hands = 0;
  readonly #game: Game;
  readonly #duplicate: boolean;
  /** By hand number, modulo the seats, and then by position: the players of this sitting. */
  #seatings: number[][] = [];
  /** In duplicate, this table's hands, and where each of its sittings starts among them. */
  #spool: Spool | null = null;
  #starts: number[] = [];
  #spooled = 0;

  constructor(game: Game, { entrants, seats, duplicate }: Field) {
    this.#game = game;
    this.#duplicate = duplicate;
    this.tally = newTally(entrants);
    this.styles = newStyles(entrants);
    this.against =
      entrants > seats ? Array.from({ length: entrants }, () => newTally(entrants, false)) : null;
  }

  /** `players` are by seat. */
  startSitting(players: readonly number[]): void {
    this.#seatings = players.map((_, hand) =>
      players.map((_, position) => players[seatAt(this.#game, hand, position)]),
    );
    if (this.#duplicate) this.#spool ??= new Spool(players.length);
    this.#starts.push(this.#spooled);
  }

  add(hand: Hand, payoffs: readonly number[], estimates: Estimates): void {
    const seats = this.#seatings[hand.number % payoffs.length];
    addStyles(this.#game, this.styles, hand.betting, seats);
    this.hands++;
    if (this.#spool === null) this.#count({ seats, payoffs, estimates }, addHand, seats);
    else {
      this.#spool.write({ number: hand.number, deal: 0, seats, payoffs, estimates });
      this.#spooled++;
    }
  }

  /** Brings together the replays of each deal, however many of them were played. */
  finishTable(): void {
    if (this.#spool !== null) {
      const spans = this.#starts.map((start, at) => ({
        start,
        end: this.#starts.at(at + 1) ?? this.#spooled,
      }));
      for (const replays of replaysOf(this.#spool.readers(spans))) {
        this.#count<readonly HandResult[]>(replays, addDeal, replays[0].seats);
      }
      this.#spool.close();
    }
    this.#spool = null;
    this.#starts = [];
    this.#spooled = 0;
  }

  #count<Sample>(
    sample: Sample,
    add: (tally: Tally, sample: Sample) => void,
    players: readonly number[],
  ): void {
    add(this.tally, sample);
    if (this.against !== null) for (const player of players) add(this.against[player], sample);
  }
}
