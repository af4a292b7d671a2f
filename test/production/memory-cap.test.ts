import { once } from "node:events";
import { truncateSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { Readable } from "node:stream";
import { expect, onTestFinished, test } from "vitest";
import { AGENT, Client, HOST, NO_LIMIT } from "../support/api.ts";
import { runCli, startCli } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

const nodeArgs = ["--max-old-space-size=64"];
const MEGABYTE = Buffer.alloc(1 << 20, "x");
const FLOOD_MEGABYTES = 1000;

/** Pours up to a gigabyte into a stream until `stop` settles, and gives how many megabytes it took. */
async function flood(stream, stop) {
  let poured = 0;
  const source = Readable.from(
    (function* () {
      while (++poured < FLOOD_MEGABYTES) yield MEGABYTE;
    })(),
    { objectMode: false },
  );
  source.pipe(stream.on("error", () => {}));
  await stop;
  source.destroy();
  stream.destroy();
  return poured;
}

test("in 64 MB of heap, the site refuses floods on every way in, and plays on", async () => {
  const site = startCli(["--port", 0, "--data", scratchFolder()], { nodeArgs });
  onTestFinished(() => site.kill());
  const [url] = await site.waitFor(/http:\S+/);
  for (const path of ["/api/matches", "/matches", "/imports"]) {
    const sending = request(url + path, { method: "POST" });
    const answer = once(sending, "response");
    expect(await flood(sending, answer)).toBeLessThan(100);
    expect((await answer)[0].statusCode).toBe(413);
  }
  const host = await new Client(url).create({ seats: [HOST, AGENT] });
  const agent = connect((await host.until((view) => view.seats[1].address)).seats[1].address).resume();
  expect(await flood(agent, new Promise((resolve) => agent.on("close", resolve)))).toBeLessThan(100);
  await host.post("/seats/1", { bot: "call" });
  expect((await host.play()).status).toBe("finished");
});

test("in 64 MB of heap, commands refuse a gigabyte as a game, a log or a file of bots", async () => {
  const huge = join(scratchFolder(), "huge.toml");
  writeFileSync(huge, "GAMEDEF");
  truncateSync(huge, FLOOD_MEGABYTES << 20);
  const commands = [
    ["solve", "--game", huge],
    ["score", "--game", NO_LIMIT, huge],
    ["bots", "--bots", huge],
  ];
  for (const { status, stderr } of await Promise.all(commands.map((args) => runCli(args, { nodeArgs })))) {
    expect([status, stderr]).toEqual([1, expect.stringMatching(/huge\.toml.*(at most|over|larger) /)]);
  }
});
