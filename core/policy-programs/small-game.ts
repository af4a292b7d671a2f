// A program's whole policy, in a game that is small enough to solve.
import type { Game } from "../poker/game.ts";
import { parseBetting } from "../poker/notation/action.ts";
import { buildTree } from "../solver/exact/tree.ts";
import { keyOf } from "../solver/exact/valuation.ts";
import { listBoards } from "../solver/exact/views.ts";
import type { AskedPolicy, Policy, PublicState, RangeChoices } from "../solver/policy.ts";

/** Every public state in which someone is to act. */
export function listTurns(game: Game): PublicState[] {
  const boards = game.boardCards.map((_, round) => listBoards(game, round));
  return [...buildTree(game).decisions.keys()].flatMap((text) => {
    const betting = parseBetting(game, text);
    return boards[betting.round].map((board) => ({ betting, board }));
  });
}

/** Asks about every turn, and gives a policy that needs the program no more. */
export async function wholePolicy(
  game: Game,
  asked: AskedPolicy,
  onTurn?: () => void,
): Promise<Pick<Policy, "rangeChoices">> {
  const answers = new Map<string, RangeChoices>();
  for (const turn of listTurns(game)) {
    answers.set(keyOf(game, turn), await asked.rangeChoices(turn));
    onTurn?.();
  }
  return { rangeChoices: (state) => answerAt(answers, keyOf(game, state)) };
}

export function answerAt(answers: ReadonlyMap<string, RangeChoices>, key: string): RangeChoices {
  const answer = answers.get(key);
  if (answer === undefined) throw new Error(`The program was not asked about ${key}.`);
  return answer;
}
