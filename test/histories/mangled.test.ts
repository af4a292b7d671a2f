// Whatever happens to a file, each reader gives records that add up, or says why it cannot.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { LogError } from "../../core/histories/error.ts";
import { readHands } from "../../core/histories/read-hands.ts";
import { replayOf } from "../../core/histories/records/replay.ts";
import { HistoryScorer } from "../../core/results/histories/scorer.ts";
import { foundIn, historyText, netsOf, RECORDED, recordsIn } from "../support/histories.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? 80);
const WORDS = [
  "",
  "0",
  "9",
  "-1",
  "1e99",
  "999999999999",
  ",",
  ".",
  " ",
  "\n",
  '"',
  "'",
  "[",
  "]",
  "(",
  ")",
  "{",
  "}",
  ":",
  "\0",
  "€",
  "\\",
  "null",
  "inf",
  "nan",
  "Ah",
  "__proto__",
  "a ".repeat(400),
  "1,".repeat(400),
  '"'.repeat(900),
];

const edit = fc.record({
  kind: fc.constantFrom("cut", "insert", "replace", "drop line", "repeat line", "swap lines"),
  at: fc.noBias(fc.integer({ min: 0, max: 999_999 })),
  word: fc.constantFrom(...WORDS),
});

function mangle(text, { kind, at, word }) {
  const place = at % (text.length + 1);
  if (kind === "cut") return text.slice(0, place);
  if (kind === "insert") return text.slice(0, place) + word + text.slice(place);
  if (kind === "replace") return text.slice(0, place) + text.slice(place).replace(/[\w.]+/, () => word);
  // An action of PHH or JSON is no line of its own.
  const lines = text.split(/(?<=\n|', |}, )/);
  const line = at % lines.length;
  if (kind === "swap lines") lines.splice(line, 2, ...lines.slice(line, line + 2).reverse());
  else lines.splice(line, 1, ...(kind === "drop line" ? [] : [lines[line], lines[line]]));
  return lines.join("");
}

function refusal(error) {
  if (!(error instanceof LogError)) throw error;
  return [];
}

function expectSound(record) {
  const { players, steps, fees, pot } = record;
  const amounts = [pot, fees, ...players.map(({ net }) => net), ...steps.map(({ amount }) => amount)];
  expect(amounts.every(Number.isSafeInteger) && steps.every(({ position }) => position in players)).toBe(
    true,
  );
  if (!steps.some(({ type }) => type === "cash out"))
    expect(players.reduce((sum, { net }) => sum + net, fees)).toBe(0);
  replayOf(record);
  const scorer = new HistoryScorer("owner", false);
  scorer.add(record);
  expect(Number.isFinite(scorer.finish().players[0].sums.adjusted.total)).toBe(true);
}

test.each(RECORDED.map(([name]) => name))("%s, mangled, gives sound records or a cause", async (name) => {
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
    const text = edits.reduce(mangle, historyText(name));
    for (const found of await foundIn(text).catch(refusal)) {
      if (found.record) expectSound(found.record);
      else
        expect(found).toMatchObject({
          line: expect.any(Number),
          reason: expect.stringMatching(/^[^\n]{10,400}\.$/),
        });
    }
    // `score` tries every file as a match first.
    await readHands([Buffer.from(text)])
      .next()
      .catch(refusal);
  });
  await fc.assert(property, { seed: 27, numRuns: RUNS });
});

test.each(RECORDED.filter(([name]) => !name.includes(".phh")).map(([name]) => name))(
  "%s, cut at any place, gives its own result or none",
  async (name) => {
    const text = historyText(name);
    const whole = netsOf(await recordsIn(text));
    const results = new Set();
    for (let at = 0; at <= text.length; at += at < text.length - 400 ? 7 : 1) {
      const found = await foundIn(text.slice(0, at)).catch(refusal);
      for (const { record } of found) if (record) results.add(JSON.stringify(netsOf([record])));
    }
    expect([...results]).toEqual([JSON.stringify(whole)]);
  },
);
