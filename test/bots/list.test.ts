import { build } from "esbuild";
import { expect, test } from "vitest";
import { listBots } from "../../cli/bots/catalogue.ts";
import { BUILT_IN_BOTS, catalogueOf } from "../../core/bots/list.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { KUHN, LEDUC } from "../solver/games.ts";

const PROGRAMS = [
  { name: "mine", description: "", games: null },
  { name: "shark", description: "", games: [makeGame(KUHN)] },
];
const BUILT_IN = BUILT_IN_BOTS.map(({ name }) => name);

test("a program takes the place of a built-in bot of its name, and plays only its own games", () => {
  const bots = catalogueOf(PROGRAMS, ({ name }) => `Not ${name}.`);
  expect(bots.map(({ name }) => name)).toEqual([...BUILT_IN, "mine"]);
  const { definition, program, refusal } = bots.find(({ name }) => name === "shark");
  expect([definition, program, refusal(KUHN), refusal(LEDUC)]).toEqual([
    null,
    PROGRAMS[1],
    null,
    "Not shark.",
  ]);
});

test("the commands list programs last, in their own order", () => {
  const others = BUILT_IN.filter((name) => name !== "shark");
  expect(listBots(PROGRAMS).map(({ name }) => name)).toEqual([...others, "mine", "shark"]);
});

test("a bundle of the handlers holds the list of bots, and none of their code", async () => {
  const { metafile } = await build({
    entryPoints: ["cli/handlers.ts"],
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    write: false,
    metafile: true,
  });
  const files = Object.keys(metafile.inputs).filter((file) => /^core\/(bots|threads)\//.test(file));
  expect(files).toEqual(["core/bots/list.ts"]);
});
