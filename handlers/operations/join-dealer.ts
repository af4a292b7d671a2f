import * as z from "zod";
import type { Seat } from "../../core/store/matches/document.ts";
import type { Site } from "../context.ts";
import { parseInput } from "../refusal.ts";
import { type Creator, newMatchId } from "./access.ts";
import type { CreatedMatch } from "./create-match.ts";
import {
  bodySchema,
  checkHands,
  chooseGame,
  distinctName,
  gameFields,
  MAX_MATCH_NAME_LENGTH,
  MAX_NAME_LENGTH,
  nameField,
  wholeNumberField,
} from "./inputs.ts";
import { openMatch, takenSeat } from "./open-match.ts";

const NOT_A_HOST = "Give a host name or an IP address, without a port or anything else.";

export const joinRequestSchema = bodySchema({
  ...gameFields,
  hands: z.unknown().default(null),
  host: z
    .string(NOT_A_HOST)
    .transform((text) => text.trim().replace(/^\[(.*)\]$/, "$1"))
    .refine((host) => /^\w[\w.-]{0,252}$/.test(host) || z.ipv6().safeParse(host).success, NOT_A_HOST),
  port: wholeNumberField(1, 65_535),
  name: nameField(MAX_MATCH_NAME_LENGTH),
  playerName: nameField(MAX_NAME_LENGTH),
});

/** Takes a seat at someone else's dealer. The protocol does not give seat numbers, so the player is called seat 0. */
export async function joinDealer(site: Site, creator: Creator, input: unknown): Promise<CreatedMatch> {
  const { player } = creator;
  const request = parseInput(joinRequestSchema, input);
  const hands = request.hands === null ? null : checkHands(site, request.hands);
  const { game, warnings } = chooseGame(request);
  const id = newMatchId(creator, request);
  const others = Array.from(
    { length: game.players - 1 },
    (_, index): Seat => ({ kind: "remote", name: game.players === 2 ? "Opponent" : `Opponent ${index + 1}` }),
  );
  const match = await openMatch(site, {
    _id: id,
    name: request.name ?? `Dealer at ${request.host}:${request.port}`,
    game,
    hands,
    source: { kind: "joined", host: request.host, port: request.port, privateSite: site.settings.isPrivate },
    host: player,
    seats: [takenSeat(id, "host", distinctName(request.playerName ?? "Player", others), player), ...others],
  });
  return { match, warnings };
}
