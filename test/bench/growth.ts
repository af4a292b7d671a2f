import { setTimeout as sleep } from "node:timers/promises";
import { connectAgent } from "../support/agent.ts";
import { AGENT, bot, Client, GUEST, HOST } from "../support/api.ts";
import { inParallel, median, report } from "./site/figures.ts";
import { PagePlayer, timeActions } from "./site/page-player.ts";
import { onCluster, onEmbedded } from "./site/sites.ts";

const MATCHES = 10_000;

async function agentAt(host) {
  return connectAgent((await host.until((view) => view.seats[1].address)).seats[1].address);
}

/** Each starts a match, and ends it in one of the ways that a match can end. */
const ENDINGS = [
  async (host) => (await host.create({ hands: 1, seats: [bot("fold"), HOST] })).play(() => "f"),
  (host) => host.create({ hands: 5, seats: [bot("random"), bot("call")] }),
  async (host) =>
    (await (await host.create({ turnSeconds: 600, seats: [HOST, bot("shark")] })).turn()) &&
    host.post("/leave"),
  async (host) => (await host.create({ seats: [GUEST, AGENT] })).post("/leave"),
  async (host) => agentAt(await host.create({ hands: 2, seats: [bot("call"), AGENT] })),
  async (host) => {
    const agent = await agentAt(await host.create({ seats: [HOST, AGENT] }));
    await host.turn();
    agent.socket.destroy();
  },
  // The site's own port, which answers as HTTP and not as a dealer.
  (host) =>
    host.enter("/joins", { host: "127.0.0.1", port: Number(new URL(host.url).port), game: "kuhn.limit.2p" }),
];

function churn(url, count) {
  return inParallel(count, 16, async (index) => {
    const host = new Client(url);
    await ENDINGS[index % ENDINGS.length](host);
    await host.ended();
  });
}

async function latencyOf(player, actions = 500) {
  const ms = median(await timeActions(player, actions));
  player.close();
  return ms;
}

function compare(measure, small, large) {
  report(
    measure,
    `${large.toFixed(2)} ms against ${small.toFixed(2)} ms, ${(large / small).toFixed(2)} times`,
    "within 1.5 times",
  );
}

async function longMatch({ url }) {
  const late = await new Client(url).create({ hands: 20_000, seats: [HOST, bot("call")] });
  await late.play(
    (view) => (view.you.legal.fold ? "f" : "r20000"),
    (view) => view.handsPlayed >= 10_000,
  );
  await latencyOf(await PagePlayer.sit(url, { opponent: "call" }));
  const early = [];
  // Each new match is timed from its hand 8 to its hand 12 or so.
  while (early.length < 15) {
    const player = await PagePlayer.sit(url, { opponent: "call" });
    await timeActions(player, 32, 0);
    early.push(await latencyOf(player, 20));
  }
  compare("Hand 10,000 against hand 10", median(early), await latencyOf(await PagePlayer.resume(late), 300));
}

async function leaks({ url, probes }) {
  const held = async (matches) => {
    await churn(url, matches);
    // Until watches have lapsed and idle connections have closed.
    await sleep(12_000);
    return Promise.all(Object.values(probes).map((probe) => probe()));
  };
  const [before, after] = [await held(1000), await held(MATCHES)];
  for (const [at, name] of Object.keys(probes).entries()) {
    const change = (key, unit = 1) =>
      `${+(before[at][key] / unit).toFixed(1)} to ${+(after[at][key] / unit).toFixed(1)}`;
    report(
      `10,000 matches ended in 7 ways, ${name}`,
      `heap ${change("heap", 1e6)} MB, open files ${change("files")}, timers ${change("timers")}`,
      "as before",
    );
  }
}

export async function run(): Promise<void> {
  await onEmbedded(longMatch);
  await onCluster(leaks, { env: { PROBE_TIMERS: "1" } });
}
