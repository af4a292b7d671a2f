// Says what a measurement will ask of a policy program, before it starts. Questions may cost time or money.
import type { Game } from "../../core/poker/game.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { KnownProgram } from "../../core/policy-programs/known.ts";
import { listTurns } from "../../core/policy-programs/small-game.ts";
import { countRaises, type LbrVariant } from "../../core/solver/best-response/local-choice.ts";
import { countHoldings } from "../../core/solver/exact/views.ts";

const CHECKS = "A few short questions are asked again, to check that its policy is fixed.";

const holdingsIn = (game: Game): string => `up to ${makeNumber(countHoldings(game, 0))} holdings`;

export function playForecast(name: string, game: Game, hands: number, isKnown: boolean): string {
  const turns = `at each of its turns in ${makeNumber(hands)} hands`;
  if (!isKnown) return `${name} will be asked about one holding ${turns}.`;
  const first = KnownProgram.isAskedWhole(game)
    ? `in ${makeNumber(listTurns(game).length)} questions first, and then `
    : "";
  return `For AIVAT, ${name} will be asked about ${holdingsIn(game)} ${first}${turns}. Add --no-aivat to ask about one holding at each turn.`;
}

export function exactForecast(name: string, game: Game, turns: number): string {
  return `${name} will be asked ${makeNumber(turns)} questions, each with ${holdingsIn(game)}. ${CHECKS}`;
}

export function lbrForecast(name: string, game: Game, hands: number, variant: LbrVariant): string {
  const raises = Math.min(countRaises(variant), game.betting === "limit" ? 1 : Number.POSITIVE_INFINITY);
  const more =
    raises > 0 ? `, and up to ${raises} more at each of its opponent's turns in the last two rounds` : "";
  return `In ${makeNumber(hands)} hands, ${name} will be asked a question at each of its turns${more}. Each has ${holdingsIn(game)}. ${CHECKS}`;
}
