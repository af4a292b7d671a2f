// The fields that a cash game or a tournament adds to a match's document. None of them grows with the number of hands.
import * as z from "zod";

/** The most players that one table's ledger holds, which keeps its document small however many visit. */
export const MOST_PLAYERS_EVER = 100;

export const FORMAT_TITLES = { cash: "Cash game", tournament: "Tournament" };

const blindsSchema = z.object({ smallBlind: z.int(), bigBlind: z.int(), ante: z.int() });
const rebuysSchema = z.object({ chips: z.int(), topUps: z.int() });

/** What the host has decided. Only handlers write it. */
export const houseSchema = z.object({
  format: z.enum(["cash", "tournament"]),
  /** In a tournament, those of the first level. */
  stakes: blindsSchema.extend({ stack: z.int() }),
  /** A tournament has one of these two. */
  handsPerLevel: z.int().optional(),
  minutesPerLevel: z.number().optional(),
  /** Present once the host of a cash game has changed the big blind. */
  bigBlindChanged: z.literal(true).optional(),
  started: z.boolean(),
  /** This and `ending` take effect once the hand in play is over. */
  paused: z.boolean(),
  ending: z.boolean(),
  /**
   * Goes up with each change to these fields or to who sits where, and each such change names the revision that it
   * read. The match's version would not do, because play keeps changing that.
   */
  revision: z.int(),
  /** Hashes of the idempotency keys of the latest changes. */
  keys: z.array(z.string()),
});

/** What a player wants, in their entry of the match's `seats`. Only handlers write it. */
export const wishFields = {
  /** The seat that they have taken. It is absent once they have left. */
  sitsAt: z.int().optional(),
  rebuys: rebuysSchema.optional(),
};

/** The sidecar's `Books`, which it stores together with the hand that they belong to. */
export const booksSchema = z.object({
  accounts: z
    .array(
      z.object({
        boughtIn: z.int(),
        cashedOut: z.int(),
        stack: z.int(),
        seat: z.int().nullable(),
        seated: z.boolean(),
        owesBlind: z.boolean(),
        rebuys: rebuysSchema,
        firstHand: z.int().nullable(),
        place: z.int().nullable(),
      }),
    )
    .readonly(),
  blindSeats: z.object({ small: z.int(), big: z.int() }).nullable(),
});

/** How long a tournament with levels by minutes has been played for. Only the sidecar writes it. */
export const levelClockSchema = z.object({
  ms: z.number(),
  /** When it showed `ms`, in milliseconds since 1970. Null while it is stopped. */
  at: z.number().nullable(),
});

export type House = z.infer<typeof houseSchema>;
