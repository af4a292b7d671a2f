// Scores logs that other people's dealers wrote. Run: npx tsx test/checks/real-logs.ts FOLDER
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runCli } from "../support/cli.ts";

const [folder] = process.argv.slice(2);
assert(folder, "Name the folder of logs.");

async function score(...files) {
  const { status, stdout, stderr } = await runCli([
    "score",
    "--json",
    ...files.map((file) => join(folder, file)),
  ]);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
  return JSON.parse(stdout);
}

async function scoresToItsScoreLine(file) {
  const text = readFileSync(join(folder, file), "utf8");
  const { hands, players } = await score(file);
  assert.equal(hands, text.match(/^STATE:/gm).length);
  const line = /^SCORE:(.*):(.*)$/m.exec(text);
  if (line === null) return;
  assert.deepEqual(
    players.map(({ name, total }) => [name, total]),
    line[2].split("|").map((name, seat) => [name, Number(line[1].split("|")[seat])]),
  );
}

const checks = {
  async "the 2016 log gives the reference's all-in adjusted total"() {
    const { players } = await score("acpc2016_2pn_act1_hitcz.log");
    assert.equal(
      players.find(({ name }) => name === "act1_2pn_2016").allInAdjustedTotal.toFixed(1),
      "139252.5",
    );
  },
  async "the two Kuhn logs are scored as duplicate"() {
    const { hands, deals } = await score("acpc_3pk_5.0.log", "acpc_3pk_5.1.log");
    assert.deepEqual({ hands, deals }, { hands: 6000, deals: 3000 });
  },
};
for (const file of readdirSync(folder).filter((name) => name.endsWith(".log"))) {
  checks[`${file} scores, and agrees with any SCORE line`] = () => scoresToItsScoreLine(file);
}

let failed = 0;
for (const [name, check] of Object.entries(checks)) {
  try {
    await check();
    console.log(`ok: ${name}`);
  } catch (error) {
    failed++;
    console.log(`FAILED: ${name}\n${error.message}`);
  }
}
console.log(`${Object.keys(checks).length - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
