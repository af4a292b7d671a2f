import type { JSX } from "preact";
import { anteOf } from "../../core/poker/bet-sizes.ts";
import { type Game, UNLIMITED_STACK } from "../../core/poker/game.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import {
  gameOf,
  hasEnded,
  isSocial,
  type Match,
  type Seat,
  shownName,
} from "../../core/store/matches/document.ts";
import { FORMAT_TITLES, type House } from "../../core/store/matches/house-fields.ts";
import { blindsText } from "../house/wording.ts";
import { count, gameTitle } from "../wording.ts";
import { type Fact, Facts } from "./facts.tsx";

/** A match's parameters. The seed is shown only if the viewer `takesPart`, and the match has ended. */
export function MatchFacts({ match, takesPart }: { match: Match; takesPart: boolean }): JSX.Element {
  const { house } = match;
  const game = gameOf(match);
  const facts: Fact[] = [
    ["Game", house ? `${FORMAT_TITLES[house.format]}, no-limit hold'em` : gameTitle(game)],
    ["Hands", match.hands !== null && makeNumber(match.hands)],
    ...(house ? houseFacts(house) : stakes(game)),
    ["Bets", match.betSizes === "pot-or-all-in" && "People may bet only the pot or all-in"],
    ["Turn clock", match.turnSeconds !== null && count(match.turnSeconds, "second")],
    [
      "If someone leaves",
      !house && isSocial(match) && (match.onLeave === "bot" ? "A bot takes their seat" : "The match ends"),
    ],
    ["Folded cards", match.foldedCards === "private" && `Stay private after the ${house ? "game" : "match"}`],
    ["Cards", cardSource(match, takesPart)],
    ...match.seats.map(strategyFact),
    ["Spectators", match.spectators !== "none" && (match.spectators === "link" ? "By link" : "Anyone")],
  ];
  return <Facts facts={facts} />;
}

function strategyFact(seat: Seat): Fact {
  const versions = seat.kind === "bot" ? seat.strategies : undefined;
  const text = versions?.map(({ version, fromHand }) =>
    fromHand === 0 ? version : `${version} from hand ${fromHand + 1}`,
  );
  return [`Strategy of ${shownName(seat)}`, text?.join(", ") ?? false];
}

function houseFacts({ format, stakes, handsPerLevel, minutesPerLevel }: House): Fact[] {
  const level = minutesPerLevel === undefined ? count(handsPerLevel ?? 0, "hand") : `${minutesPerLevel} min`;
  return [
    [format === "cash" ? "Blinds" : "First blinds", blindsText(stakes)],
    ["Blinds rise", format === "tournament" && `Every ${level}`],
    [format === "cash" ? "Buy-in" : "Starting stack", makeNumber(stakes.stack)],
  ];
}

function stakes(game: Game): Fact[] {
  const numbers = (values: readonly number[]): string => values.map((value) => makeNumber(value)).join(" / ");
  const blinds = game.blinds.filter((blind) => blind > 0).sort((a, b) => a - b);
  const even = game.stacks.every((stack) => stack === game.stacks[0]);
  const unlimited = even && game.stacks[0] === UNLIMITED_STACK;
  return [
    anteOf(game) > 0 ? ["Ante", makeNumber(anteOf(game))] : ["Blinds", numbers(blinds) || "None"],
    ["Bet sizes", game.betting === "limit" && numbers(game.raiseSizes)],
    ["Stacks", !unlimited && `${numbers(even ? [game.stacks[0]] : game.stacks)}, reset every hand`],
  ];
}

function cardSource(match: Match, takesPart: boolean): string {
  const { source } = match;
  if (source.kind === "joined") return `Dealt by ${source.host}:${source.port}`;
  if (source.kind === "imported") return "From an imported log";
  if (source.seed === null) return "Securely shuffled";
  return takesPart && hasEnded(match)
    ? `Seeded with ${source.seed}`
    : "Seeded: whoever has the seed knows them";
}
