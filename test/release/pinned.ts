// Programs written against a release must keep working, so these tests compare today's build with what each release
// did. To pin a release, add it to RELEASES, build it in FOLDER, and run
// `RECORD_RELEASE=FOLDER npx vitest run test/release`. That writes only the fixtures that the release lacks, and only
// where it differs from the releases before. Edit a fixture by hand only where the release's result was wrong.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { PACKAGE, runCli, startCli } from "../support/cli.ts";

/** 1.0 is commit 8afc59d, and 1.1 is commit 4e7e07f. */
const RELEASES = ["1.0", "1.1"];

/** The release that is being recorded, if one is. */
export const RECORDING =
  process.env.RECORD_RELEASE &&
  JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8")).version.replace(/\.\d+$/, "");

export const fixtureOf = (release, name) =>
  fileURLToPath(new URL(`../fixtures/release-${release}/${name}`, import.meta.url));

/**
 * Everything in each release's fixture must be in `observed`, with the same value. Objects may have gained keys.
 * `revive` may put a matcher in the place of a fixture's value.
 */
export function expectAsReleased(fixture, observed, revive = undefined) {
  const text = `${JSON.stringify(observed, roundFractions, 2)}\n`;
  const pinned = RELEASES.map((release) => fixtureOf(release, `${fixture}.json`))
    .filter(existsSync)
    .map((file) => readFileSync(file, "utf8"));
  const file = RECORDING && fixtureOf(RECORDING, `${fixture}.json`);
  if (file && !existsSync(file) && !pinned.includes(text)) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
    pinned.push(text);
  }
  expect(pinned, `No release has the fixture ${fixture}.`).not.toEqual([]);
  for (const expected of pinned) expect(JSON.parse(text)).toMatchObject(JSON.parse(expected, revive));
}

/** Adding the same numbers in another order changes the last digits of the sum. */
function roundFractions(_key, value) {
  return typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(10)) : value;
}

/** Loads a built module with Node itself, which is much quicker than having Vitest transform it. */
export const loadBuilt = (path) => createRequire(import.meta.url)(join(PACKAGE, path));

/** The type of every field in some JSON answers, by its path: `{ "seats[].name": "string", reason: "null | string" }`. */
export function fieldsOf(...answers) {
  const types = new Map();
  function visit(value, path) {
    const type = value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
    types.set(path, (types.get(path) ?? new Set()).add(type));
    if (type === "array") for (const item of value) visit(item, `${path}[]`);
    if (type === "object") for (const key of Object.keys(value)) visit(value[key], `${path}.${key}`);
  }
  for (const answer of answers) visit(answer, "");
  return Object.fromEntries(
    [...types].map(([path, found]) => [path.slice(1) || "(answer)", [...found].sort().join(" | ")]),
  );
}

/** An answer of the API, less its values. */
export const answerOf = ({ status, body }) => ({ status, fields: fieldsOf(body) });

/** The API's answer with a match's results, once luck has been worked out. */
export async function finalResults(player) {
  for (;;) {
    const answer = await player.get("/results");
    if (!answer.body.pending) return answer;
  }
}

/** What a command prints with `--json`. */
export async function jsonOf(line, options) {
  const { status, stdout, stderr } = await runCli([...line.split(" "), "--json"], options);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** Runs `start` on a data folder until the test ends. No match on it is ever too old to go on. */
export async function startOn(folder, env = {}) {
  const site = startCli(["start", "--port", 0, "--data", folder], {
    env: { IDLE_SECONDS: "1000000000", ...env },
  });
  onTestFinished(() => site.kill());
  return { ...site, url: (await site.waitFor(/http:\S+/))[0] };
}

/** The hands and scores of a dealer's log, without its comments. */
export const handsOf = (log) => log.split("\n").filter((line) => /^(STATE|SCORE):/.test(line));
