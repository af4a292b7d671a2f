import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";
import { coachesFor } from "../../core/bots/list.ts";
import { quote } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { SHIPPED_GAMES, shippedByDefinition } from "../../core/poker/shipped-games.ts";
import { chipsPerHand, halfWidth } from "../../core/results/figures/winnings.ts";
import { submitCommand } from "../../core/store/commands/queries.ts";
import { type Entry, KINDS, type Member } from "../../core/store/leaderboard/documents.ts";
import {
  boardId,
  challengerOf,
  entryId,
  listBoards,
  rankedWinnings,
  topEntries,
} from "../../core/store/leaderboard/entries.ts";
import { lookAlike, looksOf } from "../../core/store/leaderboard/look-alikes.ts";
import { addMember, findMember, nameKey, removeMember } from "../../core/store/leaderboard/members.ts";
import { type Match, playersOf, seatOf, shownName } from "../../core/store/matches/document.ts";
import { findMatch } from "../../core/store/matches/queries.ts";
import { stopAndWait } from "../../core/store/matches/stop.ts";
import type { Site } from "../context.ts";
import { invalidFields, parseInput, Refusal } from "../refusal.ts";
import { offeredBots } from "./bots.ts";
import { bodySchema, MAX_NAME_LENGTH, requiredName } from "./inputs.ts";
import type { BoardView, Standing } from "./views.ts";

const ENTRIES_SHOWN = 100;
const COUNTING_WAIT_MS = 10_000;

export const joinSchema = bodySchema({
  name: requiredName(MAX_NAME_LENGTH).refine(
    (name) => !looksOf(name).includes(""),
    "Give a name that can be seen.",
  ),
  kind: z.enum(KINDS, 'Give "person" or "program".').default("program"),
});

/** The bots that have a board in a game: those whose hands AIVAT can value. */
function rankedBots(game: Game): string[] {
  return game.players === 2 && shippedByDefinition(makeGame(game))
    ? coachesFor(game).map(({ name }) => name)
    : [];
}

/** Whether a match's hands will count, for a challenger who has joined by the time that they are played. */
export function mayCount({
  game,
  seats,
  source,
  study,
  house,
}: Pick<Match, "seats" | "source" | "study" | "house"> & { game: Game }): boolean {
  const bots = seats.flatMap((seat) => (seat.kind === "bot" ? seat.bot : []));
  return (
    source.kind === "hosted" &&
    source.seed === null &&
    study === undefined &&
    house === undefined &&
    bots.length === 1 &&
    rankedBots(game).includes(bots[0])
  );
}

/** By default, the first game's quickest bot, in its newest version. */
export async function leaderboardOf(
  { store }: Site,
  player: string | null,
  query: Readonly<Record<string, string | undefined>>,
): Promise<BoardView> {
  const choices = SHIPPED_GAMES.flatMap(({ name, title, game }) =>
    rankedBots(game).map((bot) => ({ game: name, title, bot })),
  );
  const ofGame = choices.filter(({ game }) => game === (query.game ?? choices[0].game));
  if (ofGame.length === 0)
    throw invalidFields({
      game: `${quote(query.game ?? "")} has no leaderboard. These have: ${[...new Set(choices.map(({ game }) => game))].join(", ")}.`,
    });
  const chosen = ofGame.find(({ bot }) => bot === (query.bot ?? bot));
  if (chosen === undefined)
    throw invalidFields({ bot: `This game has boards for ${ofGame.map(({ bot }) => bot).join(" and ")}.` });
  const versions = (await listBoards(store))
    .filter(({ game, bot }) => game === chosen.game && bot === chosen.bot)
    .map(({ version }) => version);
  const version = query.version ?? versions.at(0) ?? null;
  if (query.version !== undefined && !versions.includes(query.version))
    throw new Refusal("not_found", "Nobody on the leaderboard has played that version.");
  const member = player === null ? null : await findMember(store, player);
  const board = boardId({ ...chosen, version: version ?? "" });
  const own = member && (await store.entries.findOne({ _id: entryId(board, member) }));
  const entries = (await topEntries(store, board, ENTRIES_SHOWN)).map(standingOf);
  return {
    ...chosen,
    version,
    versions,
    choices,
    entries,
    name: member?.name ?? null,
    own: own && standingOf(own),
    ownStalled: own === null ? 0 : rankedWinnings(own).hands - own.winnings.hands,
  };
}

function standingOf(entry: Entry): Standing {
  const { name, kind } = entry;
  const winnings = rankedWinnings(entry);
  return {
    name,
    kind,
    hands: winnings.hands,
    mbbPerHand: chipsPerHand(winnings),
    ci95: halfWidth(winnings, 0.95),
  };
}

/** It is safe to repeat. */
export async function joinLeaderboard(site: Site, player: string, input: unknown): Promise<Member> {
  const wanted = parseInput(joinSchema, input);
  const member = (await findMember(site.store, player)) ?? (await newMember(site, { ...wanted, player }));
  if (member._id !== nameKey(wanted.name))
    throw new Refusal(
      "conflict",
      `You have joined as ${member.name}. Withdraw first, to start afresh under another name.`,
    );
  return member;
}

async function newMember(site: Site, wanted: Pick<Member, "name" | "player" | "kind">): Promise<Member> {
  const refusal = (message: string): Refusal => new Refusal("conflict", message, { name: message });
  const bot = (await offeredBots(site))
    .flatMap(({ name }) => [name, shownName({ kind: "bot", bot: name, name })])
    .find((name) => lookAlike(name, wanted.name));
  if (bot !== undefined) throw refusal(`That name could be taken for the bot ${bot}. Choose another.`);
  const member = await addMember(site.store, wanted);
  if (member === null) throw refusal("That name is taken. So are names that look like a member's.");
  return member;
}

export async function withdraw({ store }: Site, player: string | null): Promise<void> {
  const member = player === null ? null : await findMember(store, player);
  if (member !== null) await removeMember(store, member);
}

/** Ends a match that a player is about to delete, and waits until the leaderboard has its hands. */
export async function countBeforeDeleting({ store }: Site, id: string, player: string): Promise<void> {
  const match = await findMatch(store, id);
  if (
    !match?.uncounted ||
    !match.participants.includes(player) ||
    (await findMember(store, challengerOf(match).player)) === null
  )
    return;
  if (playersOf(match).includes(player))
    await stopAndWait(store, id, "A player left, and deleted the match.", seatOf(match, player) ?? undefined);
  await submitCommand(store, { name: "analyse", match: id });
  for (
    const deadline = performance.now() + COUNTING_WAIT_MS;
    (await findMatch(store, id))?.uncounted;
    await sleep(50)
  ) {
    if (performance.now() > deadline)
      throw new Refusal(
        "unavailable",
        "The match's hands must be counted for the leaderboard before it is deleted. Try again shortly.",
      );
  }
}
