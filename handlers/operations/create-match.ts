import { randomBytes } from "node:crypto";
import * as z from "zod";
import { type Game, MAX_PLAYERS } from "../../core/poker/game.ts";
import { noLimitHoldem } from "../../core/poker/holdem.ts";
import { makeGame, type ParsedGame } from "../../core/poker/notation/definition.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import { newChat } from "../../core/store/matches/chat.ts";
import { isEmpty, type Match, type Seat } from "../../core/store/matches/document.ts";
import { FORMAT_TITLES } from "../../core/store/matches/house-fields.ts";
import type { Site } from "../context.ts";
import { invalidFields, parseInput } from "../refusal.ts";
import { type Creator, newMatchId, newSeatCode } from "./access.ts";
import { botsAt, whyNotBot } from "./bots.ts";
import { botName } from "./house/seating.ts";
import { houseFields, houseOf } from "./house/terms.ts";
import {
  bodySchema,
  botField,
  checkHands,
  chooseGame,
  distinctName,
  gameFields,
  MAX_MATCH_NAME_LENGTH,
  MAX_NAME_LENGTH,
  nameField,
  stakesSchema,
  wholeNumberField,
} from "./inputs.ts";
import { openMatch, takenSeat } from "./open-match.ts";

const seatName = nameField(MAX_NAME_LENGTH);

const seatRequestSchema = z.discriminatedUnion(
  "kind",
  [
    z.object({ kind: z.enum(["host", "guest", "agent"]), name: seatName }),
    z.object({ kind: z.literal("bot"), bot: botField, name: seatName }),
  ],
  'A seat is an object whose kind is "host", "guest", "agent" or "bot".',
);

const foldedCards = z.enum(["shown", "private"], 'Give "shown" or "private".');

const matchRequestSchema = bodySchema({
  format: z.literal("match", 'Give "match", "cash" or "tournament".').optional(),
  ...gameFields,
  stakes: stakesSchema.optional(),
  hands: z.unknown().optional(),
  seats: z
    .array(seatRequestSchema, "Give a list of seats.")
    .max(MAX_PLAYERS, `A table has at most ${MAX_PLAYERS} seats.`),
  name: nameField(MAX_MATCH_NAME_LENGTH),
  seed: wholeNumberField(0, 2 ** 32 - 1).nullish(),
  betSizes: z.enum(["any", "pot-or-all-in"], 'Give "any" or "pot-or-all-in".').default("any"),
  turnSeconds: wholeNumberField(1, 3600).nullish(),
  reconnectSeconds: wholeNumberField(1, 3600).nullish(),
  spectators: z.enum(["none", "link", "listed"], 'Give "none", "link" or "listed".').default("none"),
  sharedLink: z.boolean("Give true or false.").default(false),
  onLeave: z.enum(["end", "bot"], 'Give "end" or "bot".').default("end"),
  foldedCards: foldedCards.default("shown"),
});

const houseRequestSchema = matchRequestSchema.omit({ reconnectSeconds: true, onLeave: true }).extend({
  ...houseFields,
  foldedCards: foldedCards.optional(),
  chat: z.boolean("Give true or false.").default(true),
});

const asksForHouse = z.object({ format: houseFields.format });

/** The fields that a request may have depend on its format. */
export function createRequestSchemaFor(
  input: unknown,
): typeof matchRequestSchema | typeof houseRequestSchema {
  return asksForHouse.safeParse(input).success ? houseRequestSchema : matchRequestSchema;
}

type CreateRequest = z.infer<typeof matchRequestSchema | typeof houseRequestSchema>;

type SeatRequest = z.infer<typeof seatRequestSchema>;

export interface CreatedMatch {
  readonly match: Match;
  /** A warning for each line of the game definition that was skipped. */
  readonly warnings: readonly string[];
}

/** Hosts a match at this site's own dealer. `marks` say what made it. */
export async function createMatch(
  site: Site,
  creator: Creator,
  input: unknown,
  marks: Pick<Match, "quick" | "run"> = {},
): Promise<CreatedMatch> {
  const host = creator.player;
  const request = parseInput(createRequestSchemaFor(input), input);
  const house = "onLeave" in request ? undefined : houseOf(request);
  const hands =
    house && request.hands == null ? handsWithoutLimit(site, request) : checkHands(site, request.hands);
  const { game, warnings } = gameFor(request);
  if (request.foldedCards === "private" && request.seed != null)
    throw invalidFields({ seed: "A seed gives away every card, so folded ones could not stay private." });
  await checkSeats(site, game, house, request.seats);
  const id = newMatchId(creator, request);
  const seats = newSeats(id, host, request.seats, house !== undefined);
  const match = await openMatch(site, {
    _id: id,
    name: request.name ?? (house ? FORMAT_TITLES[house.format] : identifyGame(game).title),
    game,
    hands,
    source: { kind: "hosted", secret: randomBytes(32).toString("hex"), seed: request.seed ?? null },
    host,
    seats: house ? seats.map((entry, seat) => (isEmpty(entry) ? entry : { ...entry, sitsAt: seat })) : seats,
    ...(house && { house }),
    ...("chat" in request && { chat: newChat(request.chat) }),
    betSizes: game.betting === "nolimit" ? request.betSizes : "any",
    turnSeconds: request.turnSeconds ?? null,
    ...("reconnectSeconds" in request &&
      request.reconnectSeconds && { reconnectSeconds: request.reconnectSeconds }),
    spectators: request.spectators,
    ...(request.sharedLink && { link: newSeatCode(id) }),
    ...("onLeave" in request && request.onLeave === "bot" && { onLeave: request.onLeave }),
    ...(request.foldedCards !== "shown" && { foldedCards: "private" }),
    ...marks,
  });
  return { match, warnings };
}

/** A cash game or a tournament has no limit, unless no person can sit at it. Bots would then play for ever. */
function handsWithoutLimit({ settings }: Site, { seats }: CreateRequest): number | null {
  return seats.every(({ kind }) => kind === "bot") ? settings.maxHands : null;
}

function gameFor(request: CreateRequest): ParsedGame {
  const { stakes, seats, game, gameDefinition } = request;
  if (stakes === undefined) return chooseGame(request);
  if ((game ?? gameDefinition) !== undefined)
    throw invalidFields({ stakes: "Give stakes or a game, not both." });
  if (seats.length < 2) throw invalidFields({ seats: "A table has at least 2 seats." });
  return { game: noLimitHoldem(seats.length, stakes), warnings: [] };
}

async function checkSeats(
  site: Site,
  game: Game,
  house: Match["house"],
  seats: readonly SeatRequest[],
): Promise<void> {
  if (seats.length !== game.players) {
    throw invalidFields({ seats: `This game needs ${game.players} seats, not ${seats.length}.` });
  }
  if (seats.filter(({ kind }) => kind === "host").length > 1) {
    throw invalidFields({ seats: "The host can take only one seat." });
  }
  const bots = await botsAt(site, { house, definition: makeGame(game) });
  for (const [index, seat] of seats.entries()) {
    const refusal = seat.kind === "bot" ? whyNotBot(bots, seat.bot) : null;
    if (refusal !== null) throw invalidFields({ [`seats.${index}.bot`]: refusal });
  }
}

/** Bots are named first, so that someone who takes a bot's name is the one who gets a number. */
function newSeats(match: string, host: string, requests: readonly SeatRequest[], namesBots: boolean): Seat[] {
  const isBot = (index: number): number => Number(requests[index].kind === "bot");
  const order = [...requests.keys()].sort((a, b) => isBot(b) - isBot(a));
  const named: Seat[] = [];
  for (const index of order) {
    const request = requests[index];
    const name = request.name ?? (namesBots && isBot(index) ? botName(match, named) : undefined);
    named.push(newSeat(match, host, { ...request, name }, named));
  }
  return requests.map((_, index) => named[order.indexOf(index)]);
}

function newSeat(match: string, host: string, seat: SeatRequest, earlier: readonly Seat[]): Seat {
  const named = (fallback: string): string => distinctName(seat.name ?? fallback, earlier);
  switch (seat.kind) {
    case "host":
      return takenSeat(match, "host", named("Host"), host);
    case "guest":
      return { kind: "guest", name: named("Guest"), seen: 0 };
    case "agent":
      return { kind: "agent", name: named("Agent"), connected: false };
    case "bot":
      return { kind: "bot", name: named(seat.bot), bot: seat.bot };
  }
}
