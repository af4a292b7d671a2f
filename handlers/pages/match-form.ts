import { hash, randomInt } from "node:crypto";
import { seatFillerFor } from "../../core/bots/list.ts";
import type { Game } from "../../core/poker/game.ts";
import type { ParsedGame } from "../../core/poker/notation/definition.ts";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import type { FormValues } from "../../templates/components/fields.tsx";
import {
  AGENT_CHOICE,
  GUEST_CHOICE,
  type MatchFormProps,
  RANDOM_SEAT_CHOICE,
  WATCH_CHOICE,
} from "../../templates/components/match-form.tsx";
import type { Site } from "../context.ts";
import { botsFor, fillerFirst, playable } from "../operations/bots.ts";
import { chooseGame } from "../operations/inputs.ts";
import { type FieldErrors, invalidFields } from "../refusal.ts";
import { formErrors, gameFromForm, numberFromForm } from "./form.ts";

// The form for a new match lists the host's opponents, and `createMatch` takes a list of seats. This file converts
// between the two.

export const DEFAULT_MATCH: FormValues = {
  game: SHIPPED_GAMES[0].name,
  hands: "50",
  seat: RANDOM_SEAT_CHOICE,
};

/** The form as it should be drawn for these values: with the seats and bots of their game. */
export async function matchFormFor(
  site: Site,
  values: FormValues,
  errors: FieldErrors = {},
): Promise<MatchFormProps> {
  let parsed: ParsedGame = { game: SHIPPED_GAMES[0].game, warnings: [] };
  let gameErrors: FieldErrors = {};
  try {
    parsed = chooseGame(gameFromForm(values));
  } catch (error) {
    if (values.gameDefinition?.trim()) gameErrors = formErrors(error).errors;
  }
  const bots = fillerFirst(playable(await botsFor(site, parsed.game)), parsed.game);
  return { values, errors: { ...gameErrors, ...errors }, ...parsed, bots };
}

export interface MatchRequest {
  readonly input: object;
  /** By seat, the name of the form's field that filled it. */
  readonly fields: readonly string[];
}

export function matchRequest(values: FormValues, game: Game): MatchRequest {
  const { players } = game;
  const own = ownSeat(values, players);
  const fields = Array.from({ length: players }, (_, seat) => {
    if (seat === own) return "playerName";
    return `opponent${own !== null && seat > own ? seat : seat + 1}`;
  });
  const seats = fields.map((field) => {
    if (field === "playerName") return { kind: "host", name: values.playerName };
    const choice = values[field] ?? seatFillerFor(game);
    if (choice === GUEST_CHOICE) return { kind: "guest" };
    return choice === AGENT_CHOICE ? { kind: "agent" } : { kind: "bot", bot: choice };
  });
  const input = {
    ...gameFromForm(values),
    seats,
    name: values.name,
    hands: numberFromForm(values.hands),
    seed: numberFromForm(values.seed),
    turnSeconds: numberFromForm(values.turnSeconds),
    reconnectSeconds: numberFromForm(values.reconnectSeconds),
    betSizes: values.betSizes,
    spectators: values.spectators,
    onLeave: values.onLeave,
    foldedCards: values.foldedCards,
  };
  return { input, fields };
}

/** Moves messages about seats and stakes to the fields that filled them. */
export function errorsByField(errors: FieldErrors, fields: readonly string[]): FieldErrors {
  return Object.fromEntries(
    Object.entries(errors).map(([path, message]) => [
      fields[Number(/^seats\.(\d+)/.exec(path)?.[1])] ?? path.replace(/^stakes\./, ""),
      message,
    ]),
  );
}

function ownSeat({ seat: choice = RANDOM_SEAT_CHOICE, once }: FormValues, players: number): number | null {
  if (choice === WATCH_CHOICE) return null;
  // A form that is sent twice must ask for the same match both times.
  if (choice === RANDOM_SEAT_CHOICE)
    return once ? hash("sha256", once, "buffer").readUInt32BE() % players : randomInt(players);
  const seat = Number(choice) - 1;
  if (Number.isInteger(seat) && seat >= 0 && seat < players) return seat;
  throw invalidFields({ seat: `This game has seats 1 to ${players}.` });
}
