// The part of a request for a new match that makes it a cash game or a tournament.
import * as z from "zod";
import type { House } from "../../../core/store/matches/house-fields.ts";
import { invalidFields } from "../../refusal.ts";
import { SPEAKS_ONLY_ACPC } from "../bots.ts";
import { anteField, checkAnte, stakesSchema, wholeNumberField } from "../inputs.ts";

const DEFAULT_HANDS_PER_LEVEL = 10;
const MINUTES_RULE = "Give a number of minutes from 0.01 to 600.";

export const houseFields = {
  format: z.enum(["cash", "tournament"]),
  stakes: stakesSchema.safeExtend({ ante: anteField }).check(checkAnte),
  handsPerLevel: wholeNumberField(1, 1000).nullish(),
  minutesPerLevel: z.number(MINUTES_RULE).min(0.01, MINUTES_RULE).max(600, MINUTES_RULE).nullish(),
};

interface Terms extends z.infer<z.ZodObject<typeof houseFields>> {
  readonly seats: readonly { readonly kind: string }[];
}

/** A table that has no guest to wait for starts at once. */
export function houseOf({ format, stakes, seats, handsPerLevel, minutesPerLevel }: Terms): House {
  if (format === "cash" && (handsPerLevel || minutesPerLevel))
    throw invalidFields({
      [handsPerLevel ? "handsPerLevel" : "minutesPerLevel"]: "Only a tournament has levels.",
    });
  if (handsPerLevel && minutesPerLevel)
    throw invalidFields({ minutesPerLevel: "Give handsPerLevel or minutesPerLevel, not both." });
  const agent = seats.findIndex(({ kind }) => kind === "agent");
  if (agent >= 0) throw invalidFields({ [`seats.${agent}.kind`]: `An agent ${SPEAKS_ONLY_ACPC}` });
  const levels = minutesPerLevel
    ? { minutesPerLevel }
    : { handsPerLevel: handsPerLevel ?? DEFAULT_HANDS_PER_LEVEL };
  return {
    format,
    stakes: { ...stakes, ante: stakes.ante ?? 0 },
    ...(format === "tournament" && levels),
    started: seats.every(({ kind }) => kind !== "guest"),
    paused: false,
    ending: false,
    revision: 0,
    keys: [],
  };
}
