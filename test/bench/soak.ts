import { setTimeout as sleep } from "node:timers/promises";
import { actionOf } from "../../core/poker/betting.ts";
import { makeAction } from "../../core/poker/notation/action.ts";
import { readHands } from "../../core/poker/notation/read-hands.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { randomBelow, seededRandom } from "../../core/poker/random.ts";
import { bot, Client, HOST, hasEnded } from "../support/api.ts";
import { startCluster } from "../support/cluster.ts";
import { HEADS_UP } from "../support/games.ts";
import { beanstalkdPath } from "../support/tools.ts";
import { report } from "./site/figures.ts";
import { NO_LIMITS } from "./site/sites.ts";

const TABLES = 50;
const SOAK_MS = 120_000;
const MATCH_PATIENCE_MS = 300_000;
const random = seededRandom(1);
const pick = (items) => items[randomBelow(random, items.length)];

/** Plays one match, and gives the actions that were sent, by hand and move, with what the site answered. */
async function playMatch(player) {
  const sent = new Map();
  const deadline = Date.now() + MATCH_PATIENCE_MS;
  await player.create({ hands: 20, seats: [HOST, bot(pick(["random", "shark", "call"]))] });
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
  return { view, sent };
}

/** Gives what is wrong with a match: its log must hold each sent action once, and no other. */
async function audit(player, { view, sent }) {
  if (view.status !== "finished") return [`${player.id} is ${view.status}: ${view.reason}`];
  const faults = [];
  const totals = [0, 0];
  let hands = 0;
  for await (const { hand, seats, payoffs } of readHands([Buffer.from(await player.log())])) {
    hands++;
    for (const [position, seat] of seats.entries()) totals[seat] += payoffs[position];
    for (const [index, move] of hand.betting.moves.entries()) {
      if (seats[move.position] !== 0) continue;
      const key = `${hand.number}:${index}`;
      const played = { action: makeAction(actionOf(HEADS_UP, move)), cards: hand.hole[move.position].join() };
      if (JSON.stringify(sent.get(key)) !== JSON.stringify(played))
        faults.push(`${player.id} ${key} is not as sent`);
      sent.delete(key);
    }
  }
  if (hands !== view.hands || totals.some((total, seat) => total !== view.seats[seat].total))
    faults.push(`${player.id} does not add up`);
  return [...faults, ...[...sent.keys()].map((key) => `${player.id} lost ${key}`)];
}

/** Plays many tables while processes are killed at random, and then audits every match. */
export async function run(): Promise<void> {
  if (!beanstalkdPath) return console.log("Skipped: beanstalkd is not on PATH.");
  const cluster = await startCluster(NO_LIMITS);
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
    const end = Date.now() + SOAK_MS;
    const played = [];
    const tables = Array.from({ length: TABLES }, async () => {
      while (Date.now() < end) {
        const player = new Client(() => pick(webs).url, { patient: true });
        played.push([player, await playMatch(player)]);
      }
    });
    while (Date.now() < end) {
      await sleep(1000 + randomBelow(random, 3000));
      const name = pick(Object.keys(blows));
      await blows[name]();
      dealt[name]++;
    }
    await Promise.all(tables);
    const actions = played.reduce((sum, [, { sent }]) => sum + sent.size, 0);
    const faults = [];
    for (const [player, match] of played) faults.push(...(await audit(player, match)));
    report(
      "Blows",
      Object.entries(dealt)
        .map(([name, count]) => `${count} ${name}`)
        .join(", "),
    );
    report("Audit", `${played.length} matches, ${actions} actions, ${faults.length} faults`, "no fault");
    if (faults.length > 0) throw new Error(faults.slice(0, 20).join("\n"));
  } finally {
    await cluster.close();
  }
}
