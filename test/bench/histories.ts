// How fast `score` reads PokerStars hands, and in how much memory.
import { createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { makePokerStarsHand } from "../../core/histories/pokerstars/writer.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { randomBelow } from "../../core/poker/random.ts";
import { playedAtRandom, randomHouseSetup } from "../support/house-hands.ts";
import { measureCli } from "./measure-cli.ts";

const DIFFERENT_HANDS = 20_000;
/** Each has ten opponents of its own. Memory grows with the players, who are all reported on. */
const TABLES = 1000;
const MARK = 987_654_321_987;

/** Random hands at tables of 2 to 10, all of them Hero's. Each has a number of its own. */
function* historyOf(hands) {
  const random = quickRandom(1);
  const stock = Array.from({ length: DIFFERENT_HANDS }, () => {
    const setup = randomHouseSetup(random);
    const hero = randomBelow(random, setup.players.length);
    const names = setup.players.map((player, position) => (position === hero ? "Hero" : `p${player}~`));
    const details = { id: MARK, table: "A table", tableSize: 10, at: new Date(0), names, hero };
    return makePokerStarsHand(setup, playedAtRandom(setup.game, random), details);
  });
  for (let number = 0; number < hands; number++)
    yield stock[number % DIFFERENT_HANDS]
      .replace(String(MARK), String(200_000_000_000 + number))
      .replaceAll("~", `_${(number >> 6) % TABLES}`);
}

export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "acpc-poker-bench-"));
  const path = join(folder, "hands.txt");
  try {
    const peaks = [];
    for (const hands of [100_000, 1_000_000]) {
      await pipeline(historyOf(hands), createWriteStream(path));
      const { result, bytes, seconds } = await measureCli(["score", "--json", "--no-adjust", path]);
      if (result.hands !== hands) throw new Error(`Only ${result.hands} hands were read.`);
      peaks.push(bytes);
      console.log(
        `${hands} hands in ${Math.round(statSync(path).size / 1e6)} MB: ${Math.round(hands / seconds)} hands a second of CPU (target: 20,000), ${Math.round(bytes / 2 ** 20)} MiB at most`,
      );
    }
    console.log(
      `Each further hand takes ${Math.round((peaks[1] - peaks[0]) / 900_000)} bytes (target: its id)`,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
