// What an action costs at a cash game and at a tournament, against one in an ACPC match with as many players. Everyone
// checks or calls, so all three play the same actions. They take turns in the same processes.
import { parseArgs } from "node:util";
import { bot, Client, GUEST, HOST } from "../support/api.ts";
import { sum } from "../support/house.ts";
import { median, report } from "./site/figures.ts";
import { PagePlayer } from "./site/page-player.ts";
import { onCluster, onEmbedded } from "./site/sites.ts";

/** The stacks are so deep that nobody runs out. */
const STAKES = { smallBlind: 5, bigBlind: 10, stack: 1_000_000 };
const FORMATS = {
  match: { hands: 100_000 },
  cash: { format: "cash", hands: undefined },
  tournament: { format: "tournament", hands: undefined, minutesPerLevel: 600 },
};

/** One person at their page, against bots. */
async function atPage(url, request, bots) {
  const player = await PagePlayer.sit(url, { ...request, seats: [HOST, ...Array(bots).fill(bot("call"))] });
  return {
    async play(actions) {
      for (let count = 0; count < actions; count++) {
        player.wait();
        await player.act();
      }
    },
    close: () => player.close(),
  };
}

/** Six people through the API, each of whom gets a view after every action. */
async function throughApi(url, request) {
  const host = await new Client(url).create({ ...request, seats: [HOST, ...Array(5).fill(GUEST)] });
  const guests = host.invitations.map(({ code }) => new Client(url).enter(`/invitations/${code}`));
  const players = [host, ...(await Promise.all(guests))];
  let version = 0;
  return {
    async play(actions) {
      for (let count = 0; count < actions;) {
        const views = await Promise.all(players.map((player) => player.view(version)));
        const actor = views.findIndex(({ you }) => you.legal);
        ({ version } = views[Math.max(actor, 0)]);
        if (actor < 0) continue;
        await players[actor].act(views[actor], "c");
        count++;
      }
    },
    close: () => {},
  };
}

const TABLES = {
  "a page against 1 bot": (url, request) => atPage(url, request, 1),
  "a page against 5 bots": (url, request) => atPage(url, request, 5),
  "6 people through the API": throughApi,
};

/** The milliseconds of CPU that the main threads of the site's processes spend on some work. */
async function cpuMsOf({ probes }, work) {
  const read = () => Promise.all(Object.values(probes).map((probe) => probe()));
  const before = await read();
  await work();
  return sum((await read()).map(({ mainBefore }, at) => mainBefore - before[at].mainAfter));
}

async function compare(site, { rounds, actions }) {
  for (const [title, open] of Object.entries(TABLES)) {
    const runs = [];
    for (const [format, terms] of Object.entries(FORMATS)) {
      const table = await open(site.url, { game: undefined, stakes: STAKES, ...terms });
      // This compiles the code, so it does not count.
      await table.play(actions);
      runs.push({ format, table, ms: [] });
    }
    for (let round = 0; round < rounds; round++)
      for (const { table, ms } of runs.map((_, at) => runs[(at + round) % runs.length]))
        ms.push((await cpuMsOf(site, () => table.play(actions))) / actions);
    const [match, ...others] = runs;
    report(`CPU for an action, ${site.name}, ${title}, match`, `${median(match.ms).toFixed(2)} ms`);
    for (const { format, ms } of others) {
      const ratios = ms.map((each, round) => each / match.ms[round]);
      const [middle, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)];
      report(`  ${format}`, `${middle.toFixed(2)} times (${least.toFixed(2)} to ${most.toFixed(2)})`, "1.2");
    }
    for (const { table } of runs) table.close();
  }
}

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({
    args,
    options: {
      rounds: { type: "string", default: "9" },
      actions: { type: "string", default: "120" },
      only: { type: "string" },
    },
  });
  const size = { rounds: Number(values.rounds), actions: Number(values.actions) };
  if (values.only !== "separate") await onEmbedded((site) => compare(site, size));
  if (values.only !== "embedded") await onCluster((site) => compare(site, size));
}
