// What must hold after a soak. Each check gives its faults. A match is `{ player, view, sent }`, and `sent` has the
// player's actions by hand and move.
import { strFromU8, unzipSync } from "fflate";
import { readHands } from "../../../core/histories/read-hands.ts";
import { actionOf } from "../../../core/poker/betting.ts";
import { makeAction } from "../../../core/poker/notation/action.ts";
import { NO_LIMIT } from "../../support/api.ts";
import { HEADS_UP } from "../../support/games.ts";

const LUCK_ADJUSTED_COLUMN = 10;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const rowsOf = (csv) =>
  csv
    .trim()
    .split("\r\n")
    .slice(1)
    .map((row) => row.split(","));
const unless = (holds, fault) => (holds ? [] : [fault]);

/** Its log must hold each sent action once, and no other. */
export async function auditLog({ player, view, sent }) {
  if (view.status !== "finished") return [`${player.id} is ${view.status}: ${view.reason}`];
  const faults = [];
  const unseen = new Map(sent);
  const totals = [0, 0];
  let hands = 0;
  for await (const { hand, payoffs } of readHands([Buffer.from(await player.log())])) {
    hands++;
    for (const seat of totals.keys()) totals[seat] += payoffs[(hand.number + seat) % 2];
    for (const [index, move] of hand.betting.moves.entries()) {
      if (move.position !== (hand.number + view.you.seat) % 2) continue;
      const key = `${hand.number}:${index}`;
      const played = { action: makeAction(actionOf(HEADS_UP, move)), cards: hand.hole[move.position].join() };
      if (JSON.stringify(sent.get(key)) !== JSON.stringify(played))
        faults.push(`${player.id} ${key} is not as sent`);
      unseen.delete(key);
    }
  }
  if (hands !== view.hands || totals.some((total, seat) => total !== view.seats[seat].total))
    faults.push(`${player.id} does not add up`);
  return [...faults, ...[...unseen.keys()].map((key) => `${player.id} lost ${key}`)];
}

/** The running figures and the review must each have every hand once, and the review every decision. */
export async function auditSums(results, { player, view, sent }) {
  const { analysis, review } = (await results.findOne({ _id: player.id })) ?? {};
  const { seat } = view.you;
  const losses = review?.losses[seat];
  return [
    ...unless(
      analysis?.tally.hands === view.hands &&
        analysis.tally.players[seat].actual.total === view.seats[seat].total,
      `${player.id} has other figures than its log`,
    ),
    ...unless(
      losses?.hands === view.hands && sum(losses.counts) === sent.size,
      `${player.id} has a review of ${losses?.hands} hands`,
    ),
  ];
}

/** A member's entry must be the mean of the values in their matches' downloads. */
export async function auditEntry(bot, matches) {
  const values = [];
  for (const { player } of matches) {
    const own = rowsOf((await player.get("/csv")).body).filter(([, seat]) => seat === "0");
    values.push(...own.map((row) => Number(row[LUCK_ADJUSTED_COLUMN])));
  }
  const { you } = (await matches[0].player.request("GET", `/leaderboard?game=${NO_LIMIT}&bot=${bot}`)).body;
  const mbb = (1000 * sum(values)) / values.length / Math.max(...HEADS_UP.blinds);
  return unless(
    you?.hands === values.length && Math.abs(you.mbbPerHand - mbb) < 0.01,
    `An entry is ${JSON.stringify(you)}, for ${values.length} hands at ${mbb}`,
  );
}

/** The researcher must have each participant once, with their total, and a row for each of their decisions. */
export async function auditStudy(url, researcher, matches) {
  const { participants, pooled } = await researcher.read();
  const response = await fetch(`${url}/api/studies/${researcher.id}/download`, {
    headers: { Authorization: `Bearer ${researcher.token}` },
  });
  const files = unzipSync(new Uint8Array(await response.arrayBuffer()));
  const listed = participants.map(({ match, hands, total }) => [match, hands, total]).sort();
  const played = matches.map(({ view }) => [view.id, view.hands, view.seats[view.you.seat].total]).sort();
  return [
    ...unless(
      JSON.stringify(listed) === JSON.stringify(played),
      "The study's participants are not as played",
    ),
    ...unless(
      pooled?.hands === sum(matches.map(({ view }) => view.hands)),
      "The study's pooled hands are wrong",
    ),
    ...unless(
      rowsOf(strFromU8(files["decisions.csv"])).length === sum(matches.map(({ sent }) => sent.size)),
      "The study's decisions are not those that were sent",
    ),
  ];
}
