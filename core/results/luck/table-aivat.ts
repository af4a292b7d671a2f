// AIVAT at a table of more than two. One player holds their whole range, and the others their real cards.
import { allHoleCardsKnown } from "../../poker/all-in.ts";
import { actionOf, type Betting, bettingAfter, type Move, potOf, startBetting } from "../../poker/betting.ts";
import { bigBlind, boardSize, type Game, liveStack } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { sameAction } from "../../solver/betting/action-order.ts";
import { fullRange, rangeAfter, removeCards, weightOf } from "../../solver/cards/range.ts";
import type { KnownPlayer } from "./aivat.ts";
import { expectedPot } from "./cards.ts";
import { samplerAt } from "./endings.ts";
import { meanPayoffs, type Showdown, sharesIn, showdownsOf } from "./showdowns.ts";

const SHOWDOWNS = { perBigBlind: 40, least: 120, most: 4000 };
/** How much more than the price of a call a player is taken to want as their share of the pot. */
const CALLING_MARGIN = 0.1;

/**
 * By position, the payoffs with the luck of the cards removed, and that of the draws of the player in `position`. It is
 * null unless all hole cards are known, or if the policy could not have played the hand.
 */
export function tableAivat(
  game: Game,
  policy: KnownPlayer["policy"],
  hand: Hand,
  position: number,
  payoffs: readonly number[],
): number[] | null {
  if (!allHoleCardsKnown(hand)) return null;
  const walk = new Walk(game, hand, position);
  for (const move of hand.betting.moves) {
    walk.deal();
    if (move.position === position && !walk.draw(policy, move)) return null;
    walk.play(move);
  }
  return walk.finish(payoffs);
}

/** Follows a hand, and adds up the luck of each step that was left to chance. */
class Walk {
  readonly #game: Game;
  readonly #hand: Hand;
  readonly #position: number;
  readonly #holding: number;
  /** By position. */
  readonly #luck: number[];
  #betting: Betting;
  /** How many board cards are out, or null before the hole cards are. */
  #dealt: number | null = null;
  #range: Float64Array;

  constructor(game: Game, hand: Hand, position: number) {
    this.#game = game;
    this.#hand = hand;
    this.#position = position;
    this.#holding = holdingsOf(game).indexOf(hand.hole[position]);
    this.#luck = hand.hole.map(() => 0);
    this.#betting = startBetting(game);
    this.#range = fullRange(game, this.#othersCards());
  }

  /** Deals any cards that are due. Everyone's share of the showdowns has the same mean after a deal as before it. */
  deal(): void {
    const [game, betting] = [this.#game, this.#betting];
    const size = boardSize(game, betting.round);
    if (size === this.#dealt) return;
    const inHand = [...betting.folded.keys()].filter((position) => !betting.folded[position]);
    const shares = (): number[] => sharesIn(this.#showdowns(potOf(betting)), game.players, inHand);
    const before = this.#dealt === null ? inHand.map(() => 1 / game.players) : shares();
    this.#dealt = size;
    removeCards(game, this.#range, this.#hand.board.slice(0, size));
    const stake = expectedPot(game, betting);
    for (const [position, share] of shares().entries())
      this.#luck[position] += stake * (share - before[position]);
  }

  /** Compares the move with those that the range might have made. Gives false if the policy could not have made it. */
  draw(policy: KnownPlayer["policy"], move: Move): boolean {
    const [game, betting, range] = [this.#game, this.#betting, this.#range];
    const { actions, probabilities } = policy.rangeChoices({ betting, board: this.#board });
    const taken = actions.findIndex((action) => sameAction(action, actionOf(game, move)));
    if (taken < 0 || probabilities[taken][this.#holding] === 0) return false;
    const ranges = probabilities.map((column) => rangeAfter(range, column));
    const chances = ranges.map((each) => weightOf(each) / weightOf(range));
    for (const [at, action] of actions.entries()) {
      const surprise = Number(at === taken) - chances[at];
      if (surprise === 0) continue;
      const after = bettingAfter(game, betting, action);
      const showdowns = this.#showdowns(potOf(after) * Math.sqrt(chances[at]), ranges[at]);
      for (const [position, value] of outlook(game, after, this.#position, showdowns).entries())
        this.#luck[position] += surprise * value;
    }
    this.#range = ranges[taken];
    // After a fold, their cards only keep others from being dealt, and the real ones do that as well as any.
    if (move.type === "fold") this.#range.fill(0)[this.#holding] = 1;
    return true;
  }

  play(move: Move): void {
    this.#betting = bettingAfter(this.#game, this.#betting, actionOf(this.#game, move));
  }

  /** The mean payoffs over the range and any cards that came after the last action, less the luck. */
  finish(payoffs: readonly number[]): number[] {
    const betting = this.#betting;
    if (betting.remaining === 1) return payoffs.map((payoff, position) => payoff - this.#luck[position]);
    const mean = meanPayoffs(this.#showdowns(potOf(betting)), betting);
    this.#dealt = boardSize(this.#game);
    this.#range.fill(0)[this.#holding] = 1;
    // The payoffs differ from this only by odd chips, which are kept.
    const actual = meanPayoffs(this.#showdowns(0), betting);
    return payoffs.map((payoff, at) => payoff - actual[at] + mean[at] - this.#luck[at]);
  }

  get #board(): number[] {
    return this.#hand.board.slice(0, this.#dealt ?? 0);
  }

  #othersCards(): number[] {
    return this.#hand.hole.filter((_, position) => position !== this.#position).flat();
  }

  /** How many are looked at grows with the pot, since a few large pots hold most of the luck. */
  #showdowns(pot: number, range = this.#range): Showdown[] {
    const { hole, number } = this.#hand;
    const wanted = Math.ceil((SHOWDOWNS.perBigBlind * pot) / bigBlind(this.#game));
    const known = { hole, folded: this.#betting.folded, board: this.#board, position: this.#position, range };
    const random = samplerAt(number, [...this.#othersCards(), ...this.#board]);
    return showdownsOf(
      this.#game,
      known,
      Math.min(SHOWDOWNS.most, Math.max(SHOWDOWNS.least, wanted)),
      random,
    );
  }
}

/**
 * A guess at everyone's payoff just after an action. Those who face a bet call it if that pays against the range, and
 * the better hands win some of the bets to come. Any guess leaves no bias.
 */
function outlook(game: Game, betting: Betting, actor: number, showdowns: readonly Showdown[]): number[] {
  const [spent, folded] = [[...betting.spent], [...betting.folded]];
  for (const other of spent.keys()) {
    const price = Math.min(betting.bet, liveStack(game, other)) - spent[other];
    if (folded[other] || price === 0) continue;
    const share = sharesIn(showdowns, game.players, [actor, other])[other];
    const wanted = Math.max(betting.round === 0 ? 0.5 : 0, CALLING_MARGIN + price / (potOf(betting) + price));
    if (!folded[actor] && share > wanted) spent[other] += price;
    else folded[other] = true;
  }
  const values = meanPayoffs(showdowns, { spent, folded, antes: betting.antes });
  const inHand = [...folded.keys()].filter((at) => !folded[at]);
  if (inHand.length < 2 || betting.round === game.rounds - 1 || folded[actor]) return values;
  const shares = sharesIn(showdowns, game.players, inHand);
  const more = (expectedPot(game, betting) - potOf(betting)) / 2;
  return values.map((value, at) => (folded[at] ? value : value + more * (shares[at] - 1 / inHand.length)));
}
