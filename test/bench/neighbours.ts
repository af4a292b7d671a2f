import { connect } from "node:net";
import { AGENT, bot, Client } from "../support/api.ts";
import { inParallel, report, spread } from "./site/figures.ts";
import { PagePlayer, timeActions } from "./site/page-player.ts";
import { onEmbedded } from "./site/sites.ts";

const CROWD = 20;

/** A socket that sends this and never reads. */
function deaf(address, text) {
  const socket = connect(address)
    .on("error", () => {})
    .pause();
  socket.write(text);
  return () => socket.destroy();
}

/** Each starts a nuisance, and gives a function that stops it. */
function nuisances(url, long) {
  const { hostname: host, port } = new URL(url);
  return {
    "nobody else": async () => () => {},
    "stalled readers of a 100,000-hand export": async () =>
      deaf(
        { host, port: Number(port) },
        `GET /api/matches/${long.id}/phhs HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${long.token}\r\n\r\n`,
      ),
    "stalled agents": async () => {
      const watcher = await new Client(url).create({ seats: [bot("call"), AGENT] });
      return deaf(
        (await watcher.until((view) => view.seats[1].address)).seats[1].address,
        "VERSION:2.0.0\r\n",
      );
    },
    "long matches of random against shark": async () => {
      const watcher = await new Client(url).create({ hands: 100_000, seats: [bot("random"), bot("shark")] });
      return () => watcher.post("/leave");
    },
    "long matches of random against random": async () => {
      const watcher = await new Client(url).create({ hands: 100_000, seats: [bot("random"), bot("random")] });
      return () => watcher.post("/leave");
    },
  };
}

/** One person's latency, and the growth of the heap, while others make a nuisance of themselves. */
export function run(): Promise<void> {
  return onEmbedded(async ({ url, probes }) => {
    const empty = await probes.start();
    const long = await new Client(url).create({ hands: 100_000, seats: [bot("call"), bot("call")] });
    await long.ended();
    report(
      "100,000 stored hands",
      `${(((await probes.start()).heap - empty.heap) / 1e6).toFixed(0)} MB of heap`,
    );
    const player = await PagePlayer.sit(url);
    await timeActions(player, 500);
    for (const [name, start] of Object.entries(nuisances(url, long))) {
      const before = await probes.start();
      const stops = await inParallel(CROWD, CROWD, start);
      const ms = await timeActions(player, 400, 20);
      const grown = ((await probes.start()).heap - before.heap) / 1e6;
      report(
        `Beside ${name === "nobody else" ? "" : `${CROWD} `}${name}`,
        `${spread(ms)}, heap ${grown < 0 ? "" : "+"}${grown.toFixed(0)} MB`,
      );
      await Promise.all(stops.map((stop) => stop()));
    }
    player.close();
  });
}
