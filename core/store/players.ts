import * as z from "zod";
import type { Collection } from "./collection.ts";
import type { FindById } from "./pacing/find-by-id.ts";

const DEFAULT_KEYS = {
  fold: "A",
  call: "S",
  raise: "D",
  next: "F",
  preset1: "Z",
  preset2: "X",
  preset3: "C",
  preset4: "V",
  preset5: "B",
  preset6: "N",
  help: "?",
};

export const preferencesSchema = z.object({
  theme: z.enum(["system", "light", "dark"]).default("system"),
  deck: z.enum(["two-colour", "four-colour"]).default("two-colour"),
  units: z.enum(["chips", "bb"]).default("chips"),
  speed: z.enum(["instant", "quick", "normal", "relaxed"]).default("normal"),
  /** Players read bb/100, VPIP and PFR, and researchers mbb/hand. */
  terms: z.enum(["player", "researcher"]).default("player"),
  /** What tells the player that it is their turn. */
  alert: z.enum(["none", "sound", "notification"]).default("none"),
  /** Whether the table shows the coach's grade once a hand is over. */
  grades: z.enum(["off", "on"]).default("off"),
  autoDeal: z.boolean().default(false),
  /** The four presets between the minimum and all-in, as parts of the pot. */
  potFractions: z.array(z.number()).default([0.5, 0.75, 1, 2]),
  /** An empty string is no key. */
  keys: z
    .record(z.string(), z.string())
    .default({})
    .transform((keys) => ({ ...DEFAULT_KEYS, ...keys })),
});

/**
 * What a player has chosen. Its id is the hash of their token, and it exists only once they choose something.
 * Each login to Slumbot's API has one too, which holds only `run`, under the player's id, a dot and the session's name.
 */
export const playerSchema = z.object({
  _id: z.string(),
  name: z.string().optional(),
  preferences: preferencesSchema.prefault({}),
  /** The session's latest match through Slumbot's API. */
  run: z.string().optional(),
  /** What they last entered to set a match up, so that going back to the form finds it filled in. */
  lastForm: z.object({ path: z.string(), values: z.record(z.string(), z.string()), at: z.date() }).optional(),
});

export type Player = z.infer<typeof playerSchema>;
export type Preferences = Player["preferences"];

export interface PlayerStore {
  readonly players: Collection<Player>;
  readonly playerById: FindById<Player>;
}

export const DEFAULT_PREFERENCES: Preferences = preferencesSchema.parse({});

/** Settings that a stored player lacks have their defaults. */
export async function findPlayer(store: PlayerStore, id: string | null): Promise<Omit<Player, "_id">> {
  const found = id === null ? null : await store.playerById(id);
  const keys = { ...DEFAULT_KEYS, ...found?.preferences?.keys };
  return {
    name: found?.name,
    run: found?.run,
    lastForm: found?.lastForm,
    preferences: { ...DEFAULT_PREFERENCES, ...found?.preferences, keys },
  };
}

export async function savePlayer(
  store: PlayerStore,
  id: string,
  fields: Partial<Omit<Player, "_id">>,
): Promise<void> {
  await store.players.updateOne({ _id: id }, { $set: fields }, { upsert: true });
}

/** Their sessions go too. */
export async function deletePlayer(store: PlayerStore, id: string): Promise<void> {
  // A slash is the next character after the dot.
  await store.players.deleteMany({ _id: { $gt: `${id}.`, $lt: `${id}/` } });
  await store.players.deleteMany({ _id: id });
}
