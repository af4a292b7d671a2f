import { anteOf, roundBase } from "../../core/poker/bet-sizes.ts";
import { isShowdown, type Move } from "../../core/poker/betting.ts";
import type { Card } from "../../core/poker/cards.ts";
import { boardSize, type Game, liveStack } from "../../core/poker/game.ts";
import type { Hand } from "../../core/poker/hand.ts";
import { cardName, handName, kickerOver } from "../../core/poker/hand-names.ts";
import { makeAmount, type Scale } from "../../core/poker/notation/amount.ts";
import { handValues, type Pot, potsOf } from "../../core/poker/payoffs.ts";
import { bigBlindPosition, positionOf } from "../../core/poker/setup.ts";
import type { Step } from "../../core/poker/steps.ts";
import type { Decision } from "../../core/store/hands/document.ts";
import { shownName } from "../../core/store/matches/document.ts";
import { hides } from "../../core/store/studies/document.ts";
import { roundName } from "../rules.ts";
import { listOf, lowerFirst } from "../wording.ts";
import type { ShownHand, Viewer } from "./view.ts";

/** A hand from one viewer's point of view: the names, position and units with which to describe and draw it. */
export interface Story {
  readonly game: Game;
  /** With each player's highest card first. */
  readonly hand: Hand;
  readonly decisions: readonly Decision[];
  /** Whether a study keeps aids, such as equities, from the viewer. */
  readonly hidesHints?: boolean;
  readonly scale: Scale;
  /** By position. The viewer's own is "You". */
  readonly names: readonly string[];
  /** The viewer's position. */
  readonly own: number | null;
}

/** By player. The viewer's own is "You". */
export function namesFor(viewer: Viewer): string[] {
  return viewer.match.seats.map((_, player) => nameOf(viewer, player));
}

export function nameOf({ match, seat }: Viewer, player: number): string {
  return player === seat ? "You" : shownName(match.seats[player]);
}

export function storyOf(viewer: Viewer, { hand, setup, decisions = [] }: ShownHand, scale: Scale): Story {
  const { game, players } = setup;
  const own = positionOf(setup, viewer.seat);
  const names = players.map((player) => nameOf(viewer, player));
  const hole = hand.hole.map((cards) => cards.toSorted((a, b) => b - a));
  return {
    game,
    hand: { ...hand, hole },
    scale,
    names,
    own,
    decisions,
    hidesHints: hides(viewer.match, "hints"),
  };
}

export interface MoveDescription {
  readonly verb: "Fold" | "Check" | "Call" | "Bet" | "Raise";
  /** What follows the verb, such as ` 100` or ` to 300`. */
  readonly rest: string;
  /** Such as `Call 100` or `Raise to 300`, in amounts for the round. */
  readonly label: string;
  readonly allIn: boolean;
}

/** A move as players name it, given the moves before it. */
export function describeMove(
  { game, hand, scale }: Story,
  move: Move,
  earlier: readonly Move[],
): MoveDescription {
  const base = roundBase(game, hand.betting, move.round);
  const before =
    earlier.findLast(({ position }) => position === move.position)?.spent ?? game.blinds[move.position];
  const allIn = move.spent === liveStack(game, move.position);
  const described = (verb: MoveDescription["verb"], rest = ""): MoveDescription => ({
    verb,
    rest,
    label: verb + rest,
    allIn,
  });
  if (move.type === "fold") return described("Fold");
  if (move.spent === before) return described("Check");
  if (move.type === "call") return described("Call", ` ${makeAmount(move.spent - before, scale)}`);
  const opens = Math.max(...game.blinds, ...earlier.map(({ spent }) => spent)) <= base;
  const amount = makeAmount(move.spent - base, scale);
  return opens ? described("Bet", ` ${amount}`) : described("Raise", ` to ${amount}`);
}

export function describeMoveAt(story: Story, index: number): MoveDescription {
  const { moves } = story.hand.betting;
  return describeMove(story, moves[index], moves.slice(0, index));
}

export interface Award extends Pot {
  readonly winners: readonly number[];
}

export function awardsOf(hand: Hand): Award[] {
  const values = handValues(hand);
  return potsOf(hand.betting).map((pot) => {
    const best = Math.max(...pot.contenders.map((position) => values[position]));
    return { ...pot, winners: pot.contenders.filter((position) => values[position] === best) };
  });
}

/** Who won what, with which hand. Pots in a row that go to the same players are told as one. */
export function resultSentences(story: Story): string[] {
  const { hand, scale } = story;
  const awards: Award[] = [];
  for (const award of awardsOf(hand)) {
    const last = awards.at(-1);
    if (last?.winners.join() !== award.winners.join()) awards.push(award);
    else awards[awards.length - 1] = { ...last, chips: last.chips + award.chips };
  }
  if (awards.length === 0) return ["Nobody wins anything: the pot is empty."];
  const mucks = (hand.mucked ?? []).map((position) => `${subject(story, [position], "muck")}.`);
  const rake = hand.rake?.reduce((sum, chips) => sum + chips);
  const wins = awards.map((award, index) => {
    const { chips, winners } = award;
    const pot = awards.length === 1 ? "the pot" : index === 0 ? "the main pot" : "a side pot";
    const holding = showsCards(hand, winners[0]) ? ` with ${winningHand(hand, award)}` : "";
    return `${subject(story, winners, winners.length > 1 ? "split" : "win")} ${pot} of ${makeAmount(chips, scale)}${holding}.`;
  });
  const shows = (hand.shown ?? []).map(
    (position) => `${subject(story, [position], "show")} the ${listOf(hand.hole[position].map(cardName))}.`,
  );
  return [...mucks, ...wins, ...shows, ...(rake ? [`The rake is ${makeAmount(rake, scale)}.`] : [])];
}

/** Whether a player who stayed to the end turned their cards up. */
export function showsCards({ betting, hole, mucked }: Hand, position: number): boolean {
  return isShowdown(betting) && hole[position].length > 0 && !mucked?.includes(position);
}

function winningHand(hand: Hand, { winners, contenders }: Award): string {
  const values = handValues(hand);
  const best = values[winners[0]];
  const beaten = contenders.map((position) => values[position]).filter((value) => value >= 0 && value < best);
  const kicker = beaten.length > 0 && kickerOver(best, Math.max(...beaten));
  const name = lowerFirst(handName(best)).replace(/^(?=pair|straight|flush|full|royal)/, "a ");
  return kicker ? `${name}, ${kicker} kicker` : name;
}

export function newBoardCards({ game, hand }: Story, round: number): readonly Card[] {
  return hand.board.slice(boardSize(game, round - 1), boardSize(game, round));
}

const MADE_BY: Readonly<Record<NonNullable<Decision["by"]>, string>> = {
  clock: "out of time",
  "sitting-out": "sitting out",
  bot: "played by a bot",
  leaving: "leaving",
};

/** How a step's move came about, if a person or an agent was to make it. */
export function decisionAt({ decisions }: Story, step: Step): Decision | undefined {
  return decisions.find(({ move }) => move === step.moves - 1);
}

/** A sentence for the antes, and one for each blind in the order that they are posted. */
export function forcedBetSentences(story: Story): string[] {
  const { game, scale } = story;
  if (anteOf(game) > 0) return [`Everyone antes ${makeAmount(anteOf(game), scale)}.`];
  const isBig = (position: number): number => Number(position === bigBlindPosition(game));
  const blinds = [...game.blinds.entries()]
    .filter(([, blind]) => blind > 0)
    .sort(([one, a], [other, b]) => isBig(one) - isBig(other) || a - b)
    .map(
      ([position, blind]) => `${subject(story, [position], "post")} a blind of ${makeAmount(blind, scale)}.`,
    );
  return game.antes ? [`Everyone antes ${makeAmount(Math.max(...game.antes), scale)}.`, ...blinds] : blinds;
}

/** A step in a sentence or two, fit to be read aloud. */
export function describeStep(story: Story, step: Step): string {
  const { game, hand, own } = story;
  const spoken = (cards: readonly Card[]): string => listOf(cards.map(cardName));
  switch (step.event) {
    case "deal":
      return own === null ? "The cards are dealt." : `You are dealt the ${spoken(hand.hole[own])}.`;
    case "move": {
      const { verb, rest, allIn } = describeMoveAt(story, step.moves - 1);
      const { position } = hand.betting.moves[step.moves - 1];
      const by = decisionAt(story, step)?.by;
      return `${subject(story, [position], verb.toLowerCase())}${rest}${allIn ? ", all-in" : ""}${by ? ` (${MADE_BY[by]})` : ""}.`;
    }
    case "board":
      return `${[roundName(game, step.round), spoken(newBoardCards(story, step.round))].filter(Boolean).join(": ")}.`;
    case "show":
      return hand.hole
        .flatMap((cards, position) =>
          hand.betting.folded[position] || !showsCards(hand, position)
            ? []
            : `${subject(story, [position], "show")} the ${spoken(cards)}.`,
        )
        .join(" ");
    case "result":
      return resultSentences(story).join(" ");
  }
}

/** Names and a verb that agrees with them. */
function subject({ names, own }: Story, positions: readonly number[], verb: string): string {
  const ownFirst = positions.toSorted((a, b) => Number(b === own) - Number(a === own));
  const thirdPerson = positions.length === 1 && positions[0] !== own;
  return `${listOf(ownFirst.map((position) => names[position]))} ${verb}${thirdPerson ? "s" : ""}`;
}
