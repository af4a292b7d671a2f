import { z } from "zod";
import type { Seat } from "../../core/store/match-document.ts";
import type { Site } from "../context.ts";
import { parseInput } from "../refusal.ts";
import { newMatchId } from "./access.ts";
import type { Created } from "./create-match.ts";
import {
  chooseGame,
  gameFields,
  MAX_MATCH_NAME_LENGTH,
  MAX_NAME_LENGTH,
  nameField,
  wholeField,
} from "./inputs.ts";
import { openMatch, takenSeat } from "./open-match.ts";

const NOT_A_HOST = "Give a host name or an IP address, without a port or anything else.";

const requestSchema = z.object(
  {
    ...gameFields,
    host: z
      .string(NOT_A_HOST)
      .transform((text) => text.trim().replace(/^\[(.*)\]$/, "$1"))
      .refine((host) => /^\w[\w.-]{0,252}$/.test(host) || z.ipv6().safeParse(host).success, NOT_A_HOST),
    port: wholeField(1, 65_535),
    name: nameField(MAX_MATCH_NAME_LENGTH),
    playerName: nameField(MAX_NAME_LENGTH),
  },
  "The body must be a JSON object.",
);

/** Takes a seat at someone else's dealer. The protocol tells no seat numbers, so they count from the player's. */
export async function joinDealer(site: Site, player: string, input: unknown): Promise<Created> {
  const request = parseInput(
    requestSchema.extend({ hands: wholeField(1, site.settings.maxHands).nullish() }),
    input,
  );
  const { game, warnings } = chooseGame(request);
  const id = newMatchId();
  const others = Array.from(
    { length: game.players - 1 },
    (_, index): Seat => ({ kind: "remote", name: game.players === 2 ? "Opponent" : `Opponent ${index + 1}` }),
  );
  const match = await openMatch(site, {
    _id: id,
    name: request.name ?? `Dealer at ${request.host}:${request.port}`,
    game,
    hands: request.hands ?? null,
    source: { kind: "joined", host: request.host, port: request.port, privateSite: site.settings.isPrivate },
    host: player,
    seats: [takenSeat(id, "host", request.playerName ?? "Player", player), ...others],
  });
  return { match, warnings };
}
