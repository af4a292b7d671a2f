// Programs written against the first release must keep working, so these tests compare today's build with what that
// release did. To pin more, build commit 8afc59d in FOLDER and run `RECORD_RELEASE=FOLDER npx vitest run test/release`.
// Edit a fixture by hand only where the release's result was wrong.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect } from "vitest";
import { PACKAGE } from "../support/cli.ts";

/** Everything in the fixture must be in `observed`, with the same value. Objects may have gained keys. */
export function expectAsReleased(fixture, observed) {
  const file = new URL(`../fixtures/release-1/${fixture}.json`, import.meta.url);
  const text = `${JSON.stringify(observed, roundFractions, 2)}\n`;
  if (process.env.RECORD_RELEASE) writeFileSync(file, text);
  expect(JSON.parse(text)).toMatchObject(JSON.parse(readFileSync(file, "utf8")));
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

/** The hands and scores of a dealer's log, without its comments. */
export const handsOf = (log) => log.split("\n").filter((line) => /^(STATE|SCORE):/.test(line));
