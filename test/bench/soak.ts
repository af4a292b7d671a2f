import { setTimeout as sleep } from "node:timers/promises";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { randomBelow, seededRandom } from "../../core/poker/random.ts";
import { connectMongo } from "../../core/store/drivers/mongodb/database.ts";
import { bot, Client, HOST, hasEnded, NO_LIMIT } from "../support/api.ts";
import { startCluster } from "../support/cluster.ts";
import { HEADS_UP } from "../support/games.ts";
import { makeStudy } from "../support/studies.ts";
import { hasServices } from "../support/tools.ts";
import { auditEntry, auditLog, auditStudy, auditSums } from "./site/audit.ts";
import { report } from "./site/figures.ts";
import { NO_LIMITS } from "./site/sites.ts";

const TABLES = { plain: 40, blueprint: 3, pro: 1, study: 2 };
const SOAK_MS = 120_000;
const MATCH_PATIENCE_MS = 300_000;
/** How long the sidecars have, after the last hand, to finish their reviews and counts. */
const SETTLING_MS = 240_000;
const random = seededRandom(1);
const pick = (items) => items[randomBelow(random, items.length)];

/** Plays a player's match, and gives the actions that were sent, by hand and move. */
async function playMatch(player) {
  const sent = new Map();
  const deadline = Date.now() + MATCH_PATIENCE_MS;
  let view = await player.view();
  for (; !hasEnded(view) && Date.now() < deadline; view = await player.view(view.version)) {
    const { state, legal } = view.you;
    if (!legal) continue;
    const { number, betting, hole } = parseMatchState(HEADS_UP, state);
    const key = `${number}:${betting.moves.length}`;
    // A size that is unlikely to come again, so that an action played in the wrong place shows.
    const raise = legal.raise && `r${Math.min(legal.raise.max, legal.raise.min + randomBelow(random, 97))}`;
    const action = pick(["c", "c", legal.fold && "f", raise].filter(Boolean));
    await sleep(randomBelow(random, 400));
    const { status } = await player.act(view, action);
    // 409 is a retry that found its first try stored. A turn that is offered twice keeps its first answer.
    if (!sent.has(key)) sent.set(key, { action, cards: hole.flat().join() });
    else if (status === 202) sent.set(`${key} again`, { action });
  }
  return { player, view, sent };
}

/** Asks until there is no fault, or the time is up. */
async function settled(deadline, audit) {
  for (; ; await sleep(2000)) {
    const faults = await audit();
    if (faults.length === 0 || Date.now() > deadline) return faults;
  }
}

/** Plays many tables while processes are killed at random, and then audits every match. */
export async function run(): Promise<void> {
  if (!hasServices) return console.log("Skipped: beanstalkd or mongod is not on PATH.");
  const cluster = await startCluster(NO_LIMITS);
  const database = connectMongo(cluster.mongo.uri);
  try {
    const webs = [await cluster.addWeb(), await cluster.addWeb()];
    const sidecars = [await cluster.addSidecar(), await cluster.addSidecar()];
    const replace = async (processes, add, signal) => {
      const at = randomBelow(random, 2);
      await processes[at].kill(signal);
      processes[at] = await add();
    };
    const blows = {
      "sidecars killed": () => replace(sidecars, cluster.addSidecar, "SIGKILL"),
      "sidecars stopped": () => replace(sidecars, cluster.addSidecar, "SIGTERM"),
      "handlers killed": () => replace(webs, cluster.addWeb, "SIGKILL"),
      "beanstalkd restarts": () => cluster.beanstalkd.restart(),
      "store outages": () =>
        Promise.resolve(cluster.mongo.cutOff())
          .then(() => sleep(1000))
          .then(cluster.mongo.restore),
    };
    const dealt = Object.fromEntries(Object.keys(blows).map((name) => [name, 0]));
    const url = () => pick(webs).url;
    const client = (token = undefined) => new Client(url, { token, patient: true });
    const study = await makeStudy(
      url,
      { game: NO_LIMIT, bot: "blueprint", hands: 6, limit: 200 },
      { patient: true },
    );
    const end = Date.now() + SOAK_MS;
    const playOn = async (open) => {
      const matches = [];
      while (Date.now() < end) matches.push(await playMatch(await open()));
      return matches;
    };
    const member = async (name, hands, number) => {
      const { token } = await client().enter("/leaderboard", { name: `${name} ${number}` });
      return playOn(() => client(token).create({ hands, seats: [HOST, bot(name)] }));
    };
    const lanes = {
      plain: () =>
        playOn(() => client().create({ hands: 20, seats: [HOST, bot(pick(["random", "shark", "call"]))] })),
      blueprint: (number) => member("blueprint", 6, number),
      pro: (number) => member("pro", 3, number),
      study: () => playOn(() => study.enrol()),
    };
    const tables = Object.entries(TABLES).map(([kind, length]) =>
      Promise.all(Array.from({ length }, (_, number) => lanes[kind](number))),
    );
    while (Date.now() < end) {
      await sleep(1000 + randomBelow(random, 3000));
      const name = pick(Object.keys(blows));
      await blows[name]();
      dealt[name]++;
    }
    const [plain, blueprint, pro, participants] = await Promise.all(tables);
    const coached = [...blueprint, ...pro].flat();
    const played = [...plain.flat(), ...coached, ...participants.flat()];
    const actions = played.reduce((sum, { sent }) => sum + sent.size, 0);
    const audits = [
      ...played.map((match) => () => auditLog(match)),
      ...coached.map((match) => () => auditSums(database.collection("results"), match)),
      ...blueprint.map((matches) => () => auditEntry("blueprint", matches)),
      ...pro.map((matches) => () => auditEntry("pro", matches)),
      () => auditStudy(url(), study, participants.flat()),
    ];
    const deadline = Date.now() + SETTLING_MS;
    const faults = [];
    for (const audit of audits) faults.push(...(await settled(deadline, audit)));
    report(
      "Blows",
      Object.entries(dealt)
        .map(([name, count]) => `${count} ${name}`)
        .join(", "),
    );
    report(
      "Audit",
      `${played.length} matches (${blueprint.flat().length} against blueprint, ${pro.flat().length} against pro, ${participants.flat().length} in a study), ${actions} actions, ${faults.length} faults`,
      "no fault",
    );
    if (faults.length > 0) throw new Error(faults.slice(0, 20).join("\n"));
  } finally {
    await database.close();
    await cluster.close();
  }
}
