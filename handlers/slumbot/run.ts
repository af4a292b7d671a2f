// A session's run of hands is an ordinary match, and then another when that one is over.
import type { Action } from "../../core/poker/betting.ts";
import { PokerError } from "../../core/poker/errors.ts";
import { makeSlumbotBetting, parseSlumbotAction, SLUMBOT_GAME } from "../../core/poker/notation/slumbot.ts";
import { findHand } from "../../core/store/hands/queries.ts";
import type { Run } from "../../core/store/matches/document.ts";
import { hasEnded, type Match, seatOf } from "../../core/store/matches/document.ts";
import { findMatch } from "../../core/store/matches/queries.ts";
import { findPlayer, savePlayer } from "../../core/store/players.ts";
import type { Site } from "../context.ts";
import { playerOf, sessionOf } from "../identity.ts";
import { awaitMatch, type Visit, visitOf } from "../operations/access.ts";
import { createMatch } from "../operations/create-match.ts";
import { act, leave, turnOf } from "../operations/play.ts";
import { Refusal } from "../refusal.ts";
import { CLIENT_SEAT, stateOf, sumsAfter } from "./answer.ts";

const LONGEST_WAIT_MS = 25_000;
const NEW_RUN: Run = { hand: 0, before: { hands: 0, total: 0, baseline: 0 } };

interface RunVisit extends Visit {
  readonly run: Run;
}

/** Moves the client on to its next hand. While it has one unfinished, it is given that again. */
export async function dealInRun(site: Site, token: string, bot: string | undefined): Promise<object> {
  const player = playerOf(token);
  const { run: id } = await findPlayer(site.store, sessionOf(token));
  let visit = await findRun(site, player, id);
  const owesHand = visit !== null && visit.run.hand >= visit.match.handsPlayed && !hasEnded(visit.match);
  if (visit === null || !owesHand) {
    let next = visit === null ? NEW_RUN : await nextHand(site, visit);
    const changesBot = bot !== undefined && visit !== null && opponentOf(visit.match) !== bot;
    if (visit === null || changesBot || !hasHand(visit.match, next.hand)) {
      const opponent = bot ?? (visit === null ? site.settings.slumbotBot : opponentOf(visit.match));
      next = { hand: 0, before: changesBot ? NEW_RUN.before : next.before };
      const match = await startMatch(site, token, id, opponent, next);
      if (visit !== null && changesBot) await leave(site, visit);
      visit = { ...visitOf(match, player), run: next };
    } else {
      await site.store.matches.updateOne(
        { _id: visit.match._id, "run.hand": visit.run.hand },
        { $set: { run: next } },
      );
      visit = { ...visit, run: next };
    }
  }
  return { old_action: "", ...(await awaitState(site, visit, null)), token };
}

/** A wrong action is answered with `error_msg`, and the hand goes on. */
export async function actInRun(site: Site, token: string, text: string): Promise<object> {
  const player = playerOf(token);
  const visit = await findRun(site, player, (await findPlayer(site.store, sessionOf(token))).run);
  const turn = visit?.run.hand === visit?.match.handsPlayed && visit && turnOf(visit);
  if (!visit || !turn)
    return { old_action: "", error_msg: "It is not this token's turn in any hand. Call new_hand." };
  const old_action = makeSlumbotBetting(turn.game, turn.state.betting);
  let action: Action;
  try {
    action = parseSlumbotAction(turn.game, turn.state.betting, text);
  } catch (error) {
    if (error instanceof PokerError) return { old_action, error_msg: error.message };
    throw error;
  }
  await act(site, visit, turn.line, () => action);
  return { old_action, ...(await awaitState(site, visit, turn.line)), token };
}

async function findRun({ store }: Site, player: string, id: string | undefined): Promise<RunVisit | null> {
  const match = id === undefined ? null : await findMatch(store, id);
  return match?.run && seatOf(match, player) === CLIENT_SEAT
    ? { ...visitOf(match, player), run: match.run }
    : null;
}

async function nextHand({ store }: Site, { match, run }: RunVisit): Promise<Run> {
  const last = await findHand(store, match, run.hand);
  return { hand: run.hand + 1, before: last === null ? run.before : sumsAfter(run.before, last) };
}

function hasHand(match: Match, index: number): boolean {
  return index < (hasEnded(match) ? match.handsPlayed : (match.hands ?? 0));
}

function opponentOf({ seats }: Match): string {
  const seat = seats[1 - CLIENT_SEAT];
  return seat.kind === "bot" ? seat.bot : "";
}

/** Two requests that would follow the same `previous` match of a session get the same one. */
async function startMatch(
  site: Site,
  token: string,
  previous: string | undefined,
  bot: string,
  run: Run,
): Promise<Match> {
  const [player, session] = [playerOf(token), sessionOf(token)];
  const { name } = await findPlayer(site.store, player);
  const { maxHands } = site.settings;
  // With an even number of hands, positions go on alternating in the next match.
  const hands = Math.max(1, maxHands - (maxHands % 2));
  const seats = [
    { kind: "host", name: name ?? "Client" },
    { kind: "bot", bot },
  ];
  const { match } = await createMatch(
    site,
    { player, key: `run:${session}:${previous}` },
    { name: "Through Slumbot's API", game: SLUMBOT_GAME, hands, seats },
    { run },
  );
  await savePlayer(site.store, session, { run: match._id });
  return match;
}

/** Waits until the client's hand is over, or has come to a turn of the client's other than the one that it `answered`. */
async function awaitState(site: Site, { run, ...first }: RunVisit, answered: string | null): Promise<object> {
  const deadline = performance.now() + LONGEST_WAIT_MS;
  for (let visit: Visit = first; ;) {
    const { match, player } = visit;
    if (match.handsPlayed > run.hand) return stateOf(match, run, await findHand(site.store, match, run.hand));
    if (match.handsPlayed === run.hand && (turnOf(visit)?.line ?? answered) !== answered)
      return stateOf(match, run, null);
    if (hasEnded(match))
      throw new Refusal("conflict", `The match has ended. ${match.reason} Call new_hand for another.`);
    const ms = deadline - performance.now();
    if (ms <= 0)
      throw new Refusal(
        "unavailable",
        "The bot has not answered. Call new_hand to get the hand's state again.",
      );
    visit = await awaitMatch(site, match._id, player, { after: match.version, ms });
  }
}
