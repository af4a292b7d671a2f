import { DEFAULT_PREFERENCES, type Player, preferencesSchema } from "../../core/store/players.ts";
import type { FormValues } from "../../templates/components/fields.tsx";
import { KEY_LABELS } from "../../templates/components/keys.tsx";
import { playerNameSchema } from "../operations/inputs.ts";
import { invalidFields, parseInput } from "../refusal.ts";

type Settings = Omit<Player, "_id">;

const PERCENT = /^(\d{1,4}(?:[.,]\d)?) ?%?$/;

export function settingsValues({ name, preferences }: Settings): FormValues {
  const { keys, potFractions, autoDeal, ...choices } = preferences;
  return {
    name,
    ...choices,
    autoDeal: autoDeal ? "on" : "off",
    ...Object.fromEntries(
      potFractions.map((part, index) => [`part${index}`, String(Math.round(part * 1000) / 10)]),
    ),
    ...Object.fromEntries(Object.entries(keys).map(([action, key]) => [`key-${action}`, key])),
  };
}

/** Reads the settings form, or refuses it with a message for every wrong field. */
export function parseSettings(values: FormValues): Settings {
  const errors: Record<string, string> = {};
  const potFractions = [0, 1, 2, 3].map((index) => {
    const percent = Number(PERCENT.exec(values[`part${index}`]?.trim() ?? "")?.[1].replace(",", "."));
    if (!(percent >= 1 && percent <= 1000)) errors[`part${index}`] = "Give a percentage from 1 to 1000.";
    return percent / 100;
  });
  const keys: Record<string, string> = {};
  for (const [action, label] of Object.entries(KEY_LABELS)) {
    const key = (values[`key-${action}`] ?? "").trim().toUpperCase();
    const clash = Object.entries(KEY_LABELS).find(([other]) => key !== "" && keys[other] === key);
    if (!/^[\p{L}\p{P}\p{S}\p{N}]?$/u.test(key)) errors[`key-${action}`] = "Give one key, or none.";
    if (clash) {
      errors[`key-${action}`] = `${key} is also the key for ${clash[1]}.`;
      errors[`key-${clash[0]}`] = `${key} is also the key for ${label}.`;
    }
    keys[action] = key;
  }
  if (Object.keys(errors).length > 0) throw invalidFields(errors);
  const { name } = parseInput(playerNameSchema, values);
  const preferences = parseInput(preferencesSchema, {
    ...values,
    autoDeal: values.autoDeal === "on",
    potFractions,
    keys,
  });
  return { name: name ?? "", preferences };
}

/** The same values, with the keys and the bet presets reset to their defaults. */
export function withDefaultKeys(values: FormValues): FormValues {
  const defaults = Object.entries(settingsValues({ preferences: DEFAULT_PREFERENCES }));
  return { ...values, ...Object.fromEntries(defaults.filter(([name]) => /^(part|key-)/.test(name))) };
}
