import { Dealer } from "../../core/dealer/dealer.ts";
import { seededDeals } from "../../core/dealer/decks.ts";
import { playMatch } from "../../core/dealer/play.ts";
import { matchFormat } from "../../core/formats/match.ts";
import type { Deal } from "../../core/poker/deal.ts";
import { rotatedSetup } from "../../core/poker/setup.ts";
import type { EarlierHand, Fault, Part, PlayedPart } from "../../core/results/contest/parts.ts";
import type { Seating } from "../../core/results/contest/schedule.ts";
import { addStyles, newStyles } from "../../core/results/figures/style.ts";
import type { Estimates } from "../../core/results/luck/estimates.ts";
import {
  type Estimator,
  estimateHand,
  estimatorsFor,
  type PlayedHand,
} from "../../core/results/luck/estimators.ts";
import { PackedHands } from "../../core/results/scoring/packed-hands.ts";
import { stateLine } from "../log-file.ts";
import { aivatComment } from "./earlier-log.ts";
import { mismatch, type Role, replaying } from "./replay.ts";
import { SeatedBots } from "./seated-bots.ts";
import { asksForRanges, type JobSetup, type Seeding, seedingOf } from "./setup.ts";

/** Plays parts of one seating's match, in rising order, with one set of bots. */
export class PartPlayer {
  readonly bots: SeatedBots;
  readonly #setup: JobSetup;
  readonly #seating: Seating;
  readonly #seeding: Seeding;
  readonly #deal: (handNumber: number) => Deal;
  #estimators: Estimator[] = [];
  /** The hand after the last that these bots played, or null until they are started. */
  #next: number | null = null;

  constructor(setup: JobSetup, seating: Seating, interruption: AbortSignal) {
    this.bots = new SeatedBots(setup, seating, interruption);
    this.#setup = setup;
    this.#seating = seating;
    this.#seeding = seedingOf(
      seating.entrants.map((entrant) => setup.entrants[entrant]),
      setup.jobsGiven,
    );
    this.#deal = seededDeals(setup.game, seating.seed);
  }

  /** Each hand's luck is estimated as soon as it ends, while the bots still have what they worked out for it. */
  async play({ from, to, earlier }: Part): Promise<PlayedPart> {
    const { bots } = this;
    const { game, keepsLog } = this.#setup;
    const { entrants } = this.#seating;
    const names = entrants.map((entrant) => this.#setup.entrants[entrant].name);
    // By hand number, modulo the seats, and then by position.
    const entrantsByHand = entrants.map((_, hand) =>
      rotatedSetup(game, hand).players.map((player) => entrants[player]),
    );
    const results = new PackedHands(game.players, to - from);
    const styles = newStyles(game.players);
    const lines: string[] = [];
    let dealer: Dealer | undefined;
    let fault: Fault | null = null;
    try {
      await this.#prepare(from);
      dealer = this.#dealerFor(from, to);
      const earlierAt = (hand: number): EarlierHand | undefined => earlier?.[hand - from];
      const players = earlier
        ? bots.players.map((player, seat) => replaying(player, this.#roleOf(seat), earlierAt))
        : bots.players;
      await playMatch(dealer, players, {
        signal: bots.signal,
        onHand: (hand, payoffs, setup) => {
          const { number } = hand;
          const { players } = setup;
          const logged = earlierAt(number);
          if (logged && logged.line !== stateLine(setup, names, hand, payoffs)) throw mismatch(logged);
          const estimates = this.#estimate({ hand, players, payoffs }, logged);
          results.set(number - from, {
            number,
            deal: 0,
            players: entrantsByHand[number % game.players],
            payoffs,
            estimates,
          });
          addStyles(game, styles, hand.betting, players);
          if (keepsLog && !logged) {
            if (estimates.aivat && bots.policies.length > 0) lines.push(aivatComment(estimates.aivat));
            lines.push(stateLine(setup, names, hand, payoffs));
          }
          if (this.#seeding === "each-hand") bots.seedFor(number + 1);
          if (number + 1 < to) bots.checkPrograms();
        },
      });
    } catch (error) {
      const interrupted = bots.signal.aborted;
      fault = interrupted ? null : await bots.fault();
      if (!interrupted && fault === null) throw error;
    }
    this.#next = to;
    const hands = dealer === undefined ? 0 : dealer.handsPlayed - from;
    const totals = dealer?.totals ?? entrants.map(() => 0);
    return { from, hands, results: results.first(hands), totals, styles, log: lines.join("\n"), fault };
  }

  /** A policy program is known only while its policy proves fixed, and only in hands that it was asked about. */
  #estimate(played: PlayedHand, logged: EarlierHand | undefined): Estimates {
    const { game, adjust } = this.#setup;
    const { ownBots, policies } = this.bots;
    if (policies.length === 0 || !asksForRanges(this.#setup)) return estimateHand(this.#estimators, played);
    if (logged?.aivat !== undefined)
      return {
        ...estimateHand(estimatorsFor({ game, adjust }), played),
        aivat: logged.aivat,
      };
    const bots = ownBots.map((bot, seat) => bot ?? (logged ? null : (policies[seat]?.known ?? null)));
    return estimateHand(estimatorsFor({ game, adjust, bots }), played);
  }

  #roleOf(seat: number): Role {
    if (this.bots.ownBots[seat] === null) return "absent";
    return this.#seeding === "each-hand" ? "watches" : "plays";
  }

  /** Brings the bots to the start of a hand. */
  async #prepare(handNumber: number): Promise<void> {
    const { bots } = this;
    if (this.#next === null) {
      await bots.start();
      const { game, adjust, aivat } = this.#setup;
      this.#estimators = estimatorsFor({ game, adjust, bots: aivat ? bots.ownBots : [] });
      this.#next = this.#seeding === "replayed" ? 0 : handNumber;
      bots.seedFor(this.#next);
    }
    bots.signal.throwIfAborted();
    bots.checkPrograms();
    if (this.#seeding === "each-hand") bots.seedFor(handNumber);
    if (this.#seeding === "replayed")
      await playMatch(this.#dealerFor(this.#next, handNumber), bots.players, { signal: bots.signal });
  }

  #dealerFor(from: number, to: number): Dealer {
    const { game } = this.#setup;
    const resume = { handNumber: from, totals: new Array<number>(game.players).fill(0) };
    return new Dealer({ format: matchFormat(game, to), deal: this.#deal, resume });
  }
}
