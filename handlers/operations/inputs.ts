import * as z from "zod";
import { quote } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { type ParsedGame, parseGame } from "../../core/poker/notation/definition.ts";
import { findShippedGame, SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { lookAlike } from "../../core/store/leaderboard/look-alikes.ts";
import type { Seat } from "../../core/store/matches/document.ts";
import { shownName } from "../../core/store/matches/document.ts";
import type { Site } from "../context.ts";
import { asFieldError, invalidFields } from "../refusal.ts";

// The fields that several operations take, with messages that suit both forms and the API.

export const MAX_NAME_LENGTH = 40;
export const MAX_MATCH_NAME_LENGTH = 80;

/** Text on one line, without the characters that would reorder or hide what stands beside it. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}\p{Cs}\p{Bidi_Control}]+/gu, " ").trim();
}

/** An optional name. One that is blank counts as not given. */
export function nameField(most: number): z.ZodType<string | undefined, string | null | undefined> {
  return z
    .string("A name must be text.")
    .nullish()
    .transform((text) => oneLine(text ?? "") || undefined)
    .refine((name) => (name ?? "").length <= most, `A name may have at most ${most} characters.`);
}

export function requiredName(most: number): z.ZodType<string, string | null | undefined> {
  return nameField(most).pipe(z.string("Give a name."));
}

/** The wanted name or, if it looks like that of one of these seats, the first of `amir 2`, `amir 3`... that does not. */
export function distinctName(wanted: string, seats: readonly Seat[]): string {
  const taken = seats.flatMap((seat) => [seat.name, shownName(seat)]);
  let name = wanted;
  for (let count = 2; taken.some((other) => lookAlike(other, name)); count++)
    name = `${oneLine(wanted.slice(0, MAX_NAME_LENGTH - ` ${count}`.length))} ${count}`;
  return name;
}

export function bodySchema<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> {
  return z.object(shape, "The body must be a JSON object.");
}

export const playerNameSchema = bodySchema({ name: nameField(MAX_NAME_LENGTH) });

function wholeNumberRule(min: number, max: number): string {
  return `Give a whole number from ${makeNumber(min)} to ${makeNumber(max)}.`;
}

export function wholeNumberField(min: number, max: number): z.ZodNumber {
  const message = wholeNumberRule(min, max);
  return z.int(message).min(min, message).max(max, message);
}

/** Checks the number of hands. It is not in a schema, because its limit is one of the site's settings. */
export function checkHands({ settings: { maxHands } }: Site, hands: unknown): number {
  if (typeof hands === "number" && Number.isInteger(hands) && hands >= 1 && hands <= maxHands) return hands;
  throw invalidFields({ hands: wholeNumberRule(1, maxHands) });
}

export const gameFields = {
  game: z.string("Give the name of a game.").optional(),
  gameDefinition: z.string("A game definition must be text.").optional(),
};

export function chooseGame({ game, gameDefinition }: { game?: string; gameDefinition?: string }): ParsedGame {
  if ((game === undefined) === (gameDefinition === undefined)) {
    throw invalidFields({ game: "Give either game or gameDefinition." });
  }
  if (game !== undefined) return { game: shippedGame(game), warnings: [] };
  if (!gameDefinition?.trim())
    throw invalidFields({ gameDefinition: "Paste a game definition, or choose its file." });
  try {
    return parseGame(gameDefinition);
  } catch (error) {
    throw asFieldError("gameDefinition", error);
  }
}

const MOST_CHIPS = 100_000_000;

export const chipsField = wholeNumberField(1, MOST_CHIPS);
export const anteField = wholeNumberField(0, MOST_CHIPS).nullish();
export const seatField = z.int("Give a seat's number.").min(0, "Give a seat's number.");
export const botField = z.string("Give the name of a bot.");

export const checkSmallBlind = z.refine<{ smallBlind: number; bigBlind: number }>(
  ({ smallBlind, bigBlind }) => smallBlind < bigBlind,
  {
    path: ["smallBlind"],
    error: "It must be less than the big blind.",
  },
);

export const checkAnte = z.refine<{ ante?: number | null; bigBlind: number }>(
  ({ ante, bigBlind }) => (ante ?? 0) <= bigBlind,
  {
    path: ["ante"],
    error: "It must be at most the big blind.",
  },
);

export const stakesSchema = z
  .object(
    { smallBlind: chipsField, bigBlind: chipsField, stack: chipsField },
    "Give smallBlind, bigBlind and stack.",
  )
  .check(checkSmallBlind)
  .refine(({ bigBlind, stack }) => stack > bigBlind, {
    path: ["stack"],
    error: "It must be more than the big blind.",
  });

function shippedGame(name: string): Game {
  const shipped = findShippedGame(name);
  if (shipped) return shipped.game;
  const names = SHIPPED_GAMES.map((game) => game.name).join(", ");
  throw invalidFields({ game: `There is no game named ${quote(name)}. The games are ${names}.` });
}
