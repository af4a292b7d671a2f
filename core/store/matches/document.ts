import * as z from "zod";
import type { Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { parseEndedHand } from "../../poker/notation/state.ts";
import type { Setup } from "../../poker/setup.ts";
import { gameDefinedBy } from "../../poker/shipped-games.ts";
import { definitionOf } from "../format.ts";
import { decisionSchema, handSchema } from "../hands/document.ts";
import { seatingSchema, setupOf } from "../hands/seating.ts";
import { studyPartSchema } from "../studies/document.ts";
import { advanceSchema } from "./advance.ts";
import { chatSchema } from "./chat.ts";
import { booksSchema, houseSchema, levelClockSchema, wishFields } from "./house-fields.ts";

const name = z.string();
const address = z.object({ host: z.string(), port: z.int() });

const seatSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.enum(["host", "guest"]),
    name,
    /** Absent until a guest takes the seat. */
    player: z.string().optional(),
    /** The secret of the link that moves this seat to another device. */
    moveCode: z.string().optional(),
    /** The secret of the link that last moved it, so that its new holder may follow that link again. */
    usedMoveCode: z.string().optional(),
    /** The hand that this person's pages show. It goes up when they leave that hand's result. */
    seen: z.int(),
    /**
     * The player who first took the seat. Its hands count for them on the leaderboard, even if the seat is moved to
     * another device.
     */
    firstPlayer: z.string().optional(),
    /** The last hand in which the turn clock acted for them. */
    timedOutIn: z.int().optional(),
    /**
     * Only at a table of several people. `hereAt` is when this person's page last made a request, and `away` is set
     * once that is too long ago.
     */
    hereAt: z.number().optional(),
    away: z.literal(true).optional(),
    /** While they sit out, they check or fold at once. Once they have left an ACPC match, a bot plays for them. */
    absence: z.enum(["sitting-out", "left"]).optional(),
    advance: advanceSchema.optional(),
    ...wishFields,
  }),
  z.object({
    kind: z.literal("bot"),
    name,
    bot: z.string(),
    /** The versions of its strategy, each from a hand on. There are several only if an upgrade came in mid-match. */
    strategies: z.array(z.object({ version: z.string(), fromHand: z.int() })).optional(),
    ...wishFields,
  }),
  z.object({ kind: z.literal("agent"), name, address: address.optional(), connected: z.boolean() }),
  /** A player at someone else's dealer, or in an imported log. */
  z.object({ kind: z.literal("remote"), name }),
]);

const sourceSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("hosted"),
    /** 256 bits, in hex, that decide the cards and the bots' choices unless there is a seed. */
    secret: z.string(),
    seed: z.int().nullable(),
  }),
  /** `privateSite` lets the sidecar connect to this machine and its network. */
  address.extend({ kind: z.literal("joined"), privateSite: z.boolean() }),
  /** `restarts` says that its hands' numbers start again, so that it may hold replays of its deals. */
  z.object({ kind: z.literal("imported"), seed: z.int().nullable(), restarts: z.literal(true).optional() }),
]);

/** Where a client of Slumbot's API stands. Its table deals ahead, and may have finished the next hand already. */
const runSchema = z.object({
  /** The hand that the client was last given. */
  hand: z.int(),
  /** The sums of all that it played before that hand, in this match and those that it follows. */
  before: z.object({ hands: z.int(), total: z.number(), baseline: z.number() }),
});

export type Run = z.infer<typeof runSchema>;

/** The hand in play or, between hands and after the match, the last one dealt. */
const tableSchema = z.object({
  /** `<number>:<betting>:<cards>` with only the cards that everyone has seen. A hosted match resumes from it. */
  shown: z.string(),
  /** Present if the hand is over and these positions mucked. `shown` and the slices then lack their cards. */
  mucked: z.array(z.int()).optional(),
  ...seatingSchema.shape,
  /** By player: the latest `MATCHSTATE` that each person's proxy was sent. */
  slices: z.array(z.string().nullable()),
  /** When the turn clock runs out, in milliseconds since 1970. */
  deadline: z.number().nullable(),
  /** Those of this hand so far. */
  decisions: z.array(decisionSchema).optional(),
});

/**
 * All that changes as a match is played is in this one document, so one atomic update both checks a sidecar's
 * ownership and records its progress.
 */
export const matchSchema = z.object({
  _id: z.string(),
  /** Goes up with every change that someone could see. */
  version: z.int(),
  name,
  /** The game. Read it with `gameOf` or `definitionOf`. */
  definition: z.string(),
  /** Null if there is no limit, or if another dealer's was not stated. */
  hands: z.int().nullable(),
  source: sourceSchema,
  betSizes: z.enum(["any", "pot-or-all-in"]),
  turnSeconds: z.int().nullable(),
  /** How long an agent whose connection drops has to come back. Without it, that ends the match. */
  reconnectSeconds: z.int().optional(),
  spectators: z.enum(["none", "link", "listed"]),
  /** Present if a bot takes over from a person who leaves. Otherwise that ends the match. */
  onLeave: z.literal("bot").optional(),
  /** Present if cards that were not shown at the table stay hidden after the match. */
  foldedCards: z.literal("private").optional(),
  /** Present in a cash game or a tournament, as `books` are once a sidecar has opened its table. */
  house: houseSchema.optional(),
  books: booksSchema.optional(),
  levelClock: levelClockSchema.optional(),
  chat: chatSchema.optional(),
  /** The cards that were turned up by choice after the hands in `recent`, whose copies there do not say so. */
  shows: z.array(z.object({ hand: z.int(), position: z.int() })).optional(),
  /** Present if the home page made it in one press. */
  quick: z.literal(true).optional(),
  /** Present if it is played through Slumbot's API. */
  run: runSchema.optional(),
  /** Present if it is a participant's part in a study. */
  study: studyPartSchema.optional(),
  /** Present until all its hands have been counted for the leaderboard, if they are of the kind that may count. */
  uncounted: z.literal(true).optional(),
  host: z.string(),
  /** The players whose lists show it. It grants no rights: `host` and `seats` do. */
  participants: z.array(z.string()),
  /** The players, under the numbers that setups know them by. In an ACPC match, each has the seat of that number. */
  seats: z.array(seatSchema),
  /** By seat: the secret of a guest seat's link. */
  invitations: z.array(z.string().nullable()),
  /** The secret of one link that gives whoever opens it an empty guest's seat. */
  link: z.string().optional(),
  /** The players whom the host has removed. */
  barred: z.array(z.string()).optional(),
  /** The id of the rematch, once someone has offered one. */
  rematch: z.string().optional(),

  status: z.enum(["waiting", "playing", "finished", "aborted"]),
  reason: z.string().nullable(),
  /** For the host alone: the end of a failed bot's standard error. */
  detail: z.string().optional(),
  /** Who ended it by leaving, and whether a hand was under way, and so does not count. */
  leaver: z.object({ seat: z.int(), abandonedHand: z.boolean() }).optional(),
  handsPlayed: z.int(),
  /** By player. */
  totals: z.array(z.number()),
  table: tableSchema.nullable(),
  /** The latest finished hands, in order: the last two, and any that may not be archived yet. */
  recent: z.array(handSchema),

  /** The sidecar that runs it, `UNOWNED` while it waits for one, `ASLEEP` while it needs none, and absent once it has ended. */
  owner: z.string().optional(),
  /**
   * A copy of `activeAt`, present only while the match is asleep. Indexing this field, and not `activeAt`, spares
   * matches in play an index update at every move.
   */
  idleSince: z.date().optional(),
  /** Counts claims, so that an earlier owner's writes fail even if it comes to own the match again. */
  epoch: z.int(),
  /** Counts its owners' saves, so that one which was held up on the network cannot undo a later one. */
  saves: z.int(),
  /** Present while it has agent seats on this host, whose ports no other match may be given. */
  agentHost: z.string().optional(),
  /**
   * Present while the home page should offer it to spectators. It is "house" for a cash game or a tournament, which
   * release 1.1 could not draw, and so must not find.
   */
  listed: z.literal([true, "house"]).optional(),
  createdAt: z.date(),
  /** When it was created or play last advanced. */
  activeAt: z.date(),
  /** By the store's clock. Release 1.1's handlers poll for it, and may be running beside us during an upgrade. */
  changedAt: z.date().optional(),
  /** Only in MongoDB. By the address of a process that watches the match: the last version to wake it for. */
  subscribers: z.record(z.string(), z.int()).optional(),
});

export type Match = z.infer<typeof matchSchema>;
export type Seat = z.infer<typeof seatSchema>;
export type PersonSeat = Extract<Seat, { kind: "host" | "guest" }>;
export type Address = z.infer<typeof address>;
export type TableState = z.infer<typeof tableSchema>;

export const UNOWNED = "";
/** The value of `owner` for a match that waits for a person, and has no open table until they act. */
export const ASLEEP = "asleep";
/** Stands in for the id of a host or a seat's player who has deleted the match. No token has it as its hash. */
export const FORMER_PLAYER = "deleted";

/** The game that a match was made with. A hand's own game is in its setup. */
export function gameOf(match: Pick<Match, "definition">): Game {
  return gameDefinedBy(definitionOf(match));
}

export function hasEnded({ status }: Pick<Match, "status">): boolean {
  return status === "finished" || status === "aborted";
}

export function isPerson(seat: Seat): seat is PersonSeat {
  return seat.kind === "host" || seat.kind === "guest";
}

const DOERS: Readonly<Record<string, string>> = { call: "Caller", raise: "Raiser", fold: "Folder" };

/**
 * A seat's name as pages show it. A bot named `call` becomes "Caller", so that it is not read as an action, and a
 * player named "You" is marked, so that they are not taken for the viewer.
 */
export function shownName({ kind, name }: Seat): string {
  if (/^you$/i.test(name)) return `Player “${name}”`;
  return kind === "bot" ? name.replace(/^(?:call|raise|fold)(?=(?: \d+)?$)/, (verb) => DOERS[verb]) : name;
}

/** Whether several people play in it, and so wait for each other. */
export function isSocial({ seats }: Pick<Match, "seats">): boolean {
  return seats.filter(isPerson).length > 1;
}

/** The hand in play, or else the last one dealt, with only the cards that everyone has seen. Null before the first. */
export function handAtTable(match: Pick<Match, "definition" | "table">): { setup: Setup; hand: Hand } | null {
  if (match.table === null) return null;
  const setup = setupOf(match, match.table);
  const { shown, mucked } = match.table;
  return { setup, hand: parseEndedHand(setup.game, shown, { mucked }) };
}

/** The player who is to act, as an index into `seats`, or null if no hand is in play. */
export function seatToAct(match: Pick<Match, "definition" | "status" | "table">): number | null {
  const shown = match.status === "playing" ? handAtTable(match) : null;
  const actor = shown?.hand.betting.actor ?? null;
  return shown === null || actor === null ? null : shown.setup.players[actor];
}

/** Whether a seat still waits for its guest or its agent. */
export function isEmpty(seat: Seat): boolean {
  return seat.kind === "agent" ? !seat.connected : isPerson(seat) && seat.player === undefined;
}

/** The person in a seat that `seatOf` gave, or null for a viewer who has none. */
export function personAt({ seats }: Pick<Match, "seats">, index: number | null): PersonSeat | null {
  const seat = index === null ? null : seats[index];
  return seat !== null && isPerson(seat) ? seat : null;
}

/** The host and the seated players, less those who have deleted the match. */
export function playersOf({ host, seats }: Pick<Match, "host" | "seats">): string[] {
  const seated = seats.filter(isPerson).flatMap(({ player }) => player ?? []);
  return [host, ...seated].filter((player) => player !== FORMER_PLAYER);
}

/** The seat that a player holds, or null. */
export function seatOf({ seats }: Pick<Match, "seats">, player: string | null): number | null {
  const index = seats.findIndex((seat) => isPerson(seat) && seat.player === player);
  return index < 0 ? null : index;
}
