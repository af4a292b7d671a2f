import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { allInPayoffs } from "#built/core/poker/all-in.js";
import { shuffler } from "../../core/poker/deal.ts";
import { parseBetting } from "../../core/poker/notation/action.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { makeHand } from "../../core/poker/notation/state.ts";
import { seededRandom } from "../../core/poker/random.ts";
import { HEADS_UP, shipped } from "../support/games.ts";

const SIX = shipped("holdem.nolimit.6p");
const CASES = [
  ["Heads-up, before the flop", HEADS_UP, "r20000c///", 500],
  ["Heads-up, on the flop", HEADS_UP, "cc/r20000c//", 5000],
  ["Three players, before the flop", shipped("holdem.nolimit.3p"), "r20000cc///", 200],
  ["Six players, before the flop", SIX, "r10000ccccc///", 100],
  [
    "Six players, 3 hole cards, 7 to come",
    { ...SIX, holeCards: 3, boardCards: [0, 3, 2, 2] },
    "r10000ccccc///",
    5,
  ],
];
const REFERENCE_HANDS = 10;

function dealHands(game, betting, count) {
  const [shuffle, random] = [shuffler(game), seededRandom(1)];
  return Array.from({ length: count }, (_, number) => ({
    number,
    betting: parseBetting(game, betting),
    ...shuffle(random),
  }));
}

function compareWithReference(program) {
  const hands = dealHands(HEADS_UP, "r20000c///", REFERENCE_HANDS);
  const folder = mkdtempSync(join(tmpdir(), "acpc-poker-bench-"));
  try {
    writeFileSync(join(folder, "game"), makeGame(HEADS_UP));
    writeFileSync(
      join(folder, "log"),
      hands.map((hand) => `STATE:${makeHand(HEADS_UP, hand)}:0|0:a|b\n`).join(""),
    );
    const start = performance.now();
    const output = execFileSync(program, ["game", "log"], {
      cwd: folder,
      encoding: "utf8",
      timeout: 120_000,
    });
    const each = (performance.now() - start) / hands.length;
    const theirs = output
      .trim()
      .split("\n")
      .map((line) => Number.parseFloat(line.split(":")[4]));
    const gap = Math.max(...hands.map((hand, at) => Math.abs(allInPayoffs(HEADS_UP, hand)[0] - theirs[at])));
    console.log(
      `Reference, heads-up before the flop: ${each.toFixed(1)} ms a hand (target: ours is no slower)`,
    );
    console.log(`Largest difference from its payoffs: ${gap.toExponential(1)} chips (target: under 1e-6)`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function run(): Promise<void> {
  for (const [title, game, betting, count] of CASES) {
    const hands = dealHands(game, betting, count);
    const start = process.cpuUsage();
    for (const hand of hands) allInPayoffs(game, hand);
    const { user, system } = process.cpuUsage(start);
    console.log(`${title}: ${((user + system) / 1000 / hands.length).toPrecision(3)} ms of CPU a hand`);
  }
  const reference = process.env.ACPC_REFERENCE_BIN;
  if (reference) compareWithReference(join(reference, "all_in_expectation"));
}
