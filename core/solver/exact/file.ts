// The JSON of `solve --strategy`: the game's definition, and a line for each information set.
import * as z from "zod";
import { whyIllegal } from "../../poker/betting.ts";
import { PokerError, pokerError, quote } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import { isTurn } from "../../poker/hand.ts";
import { makeBetting, parseAction } from "../../poker/notation/action.ts";
import { makeGame, parseGame } from "../../poker/notation/definition.ts";
import { parseMatchState } from "../../poker/notation/state.ts";
import { sameAction } from "../betting/action-order.ts";
import { everyAction } from "./actions.ts";
import { listStrategy, type Strategy } from "./strategy.ts";
import { buildTree } from "./tree.ts";
import { countViews, viewIndex } from "./views.ts";

const fileSchema = z.object({
  gameDefinition: z.string(),
  strategy: z.record(z.string(), z.record(z.string(), z.number().min(0))),
});

/** Probabilities that someone rounded may miss 1 by this much, and are then scaled. */
const TOLERANCE = 0.02;

/** One line for each information set, so that the file can also be searched and compared as text. */
export function makeStrategyJson(game: Game, strategy: Strategy): string {
  const lines = Array.from(
    listStrategy(game, strategy),
    ([state, choices]) => `    ${JSON.stringify(state)}: ${JSON.stringify(choices)}`,
  );
  const definition = JSON.stringify(makeGame(game));
  return `{\n  "gameDefinition": ${definition},\n  "strategy": {\n${lines.join(",\n")}\n  }\n}\n`;
}

/** An action that is left out has probability 0, but every information set must be there. */
export function parseStrategyJson(text: string): { game: Game; strategy: Strategy } {
  const file = fileSchema.safeParse(parseJson(text));
  if (!file.success) {
    const [{ path, message }] = file.error.issues;
    throw pokerError("invalid_strategy", `At ${quote(path.join(" "), 120)}: ${message}.`);
  }
  const { game } = parseGame(file.data.gameDefinition);
  const { decisions, tableLength } = buildTree(game);
  const offsets = new Map(Array.from(decisions, ([betting, { offset }]) => [betting, offset]));
  const strategy = { table: new Float64Array(tableLength), offsets };
  for (const [line, choices] of Object.entries(file.data.strategy)) {
    try {
      enter(game, strategy, line, choices);
    } catch (error) {
      throw error instanceof PokerError
        ? pokerError("invalid_strategy", `At ${quote(line, 120)}: ${error.message}`)
        : error;
    }
  }
  for (const [line, choices] of listStrategy(game, strategy)) {
    if (!Object.values(choices).some((probability) => probability > 0))
      throw pokerError("invalid_strategy", `It lacks ${line}.`);
  }
  return { game, strategy };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw pokerError(
      "invalid_strategy",
      `It is not valid JSON: ${quote(error instanceof Error ? error.message : "", 120)}.`,
    );
  }
}

function enter(
  game: Game,
  { table, offsets }: Strategy,
  line: string,
  choices: Record<string, number>,
): void {
  const state = parseMatchState(game, line);
  const { betting, board, position } = state;
  const offset = offsets.get(makeBetting(game, betting));
  if (offset === undefined || !isTurn(state))
    throw pokerError("invalid_strategy", "It is not this position's turn.");
  const total = Object.values(choices).reduce((sum, probability) => sum + probability, 0);
  if (Math.abs(total - 1) > TOLERANCE)
    throw pokerError("invalid_strategy", `The probabilities sum to ${total}, not 1.`);
  // A sum that differs from 1 only in its last digit is left alone. Scaling it would make the file play slightly
  // differently from the solution that it came from.
  const scale = Math.abs(total - 1) < 1e-12 ? 1 : 1 / total;
  const first = offset + viewIndex(game, betting.round, { hole: state.hole[position], board });
  const legal = [...everyAction(game, betting)];
  const given = legal.map(() => 0);
  for (const [name, probability] of Object.entries(choices)) {
    const action = parseAction(name);
    const broken = whyIllegal(game, betting, action);
    if (broken !== null) throw pokerError("invalid_strategy", `${quote(name)} is illegal. ${broken}`);
    given[legal.findIndex((other) => sameAction(other, action))] += probability * scale;
  }
  for (const [row, probability] of given.entries())
    table[first + row * countViews(game, betting.round)] = probability;
}
