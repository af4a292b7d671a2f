import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE } from "./cli.ts";
import { scratchFolder } from "./scratch.ts";

export const EXAMPLES = ["policy.py", "policy.mjs"].map(
  (name) => `policy:${join(PACKAGE, "docs/examples", name)}`,
);

/**
 * Writes a policy program named `model`, and gives its path. `body` runs for each `question`, whose number is `count`. It
 * may use `legal`, which lists a fold, a call and the least raise where those are legal, and `answer`.
 */
export function policyScript(body, imports = "") {
  const path = join(scratchFolder(), "model.mjs");
  writeFileSync(
    path,
    `import { createInterface } from "node:readline";
    ${imports}
    let count = 0;
    for await (const line of createInterface({ input: process.stdin })) {
      const question = JSON.parse(line);
      const { fold, raise } = question.legal;
      const legal = [fold && "f", "c", raise && (question.limit ? "r" : "r" + raise.min)].filter(Boolean);
      const answer = (actions, rowOf) =>
        console.log(JSON.stringify({ actions, probabilities: question.holdings.map(rowOf) }));
      ${body};
      count++;
    }`,
  );
  return path;
}

export const UNIFORM = "answer(legal, () => legal.map(() => 1 / legal.length))";
/** It draws its own action, and so has no fixed policy. */
export const FICKLE = "answer(legal, () => legal.map((_, at) => Number(at === count % legal.length)))";

/** The built-in bot that its second argument names, in the shipped game that its first does. */
export function wrappedBot() {
  const built = (path) => JSON.stringify(join(PACKAGE, "dist/core", path));
  return policyScript(
    `const board = parseCards(question.board.join(""));
    const { actions, probabilities } = policy.rangeChoices({ betting: parseBetting(game, question.betting), board });
    answer(actions.map(makeAction), (text) => probabilities.map((column) => column[holdingsOf(game).indexOf(parseCards(text))]))`,
    `import { createBot } from ${built("bots/create.js")};
    import { holdingsOf } from ${built("poker/holdings.js")};
    import { parseBetting } from ${built("poker/notation/action.js")};
    import { findShippedGame, makeAction, parseCards } from ${built("poker/index.js")};
    const { game } = findShippedGame(process.argv[2]);
    const { policy } = await createBot(process.argv[3], game);`,
  );
}
