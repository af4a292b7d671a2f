import type { JSX } from "preact";
import type { Preferences } from "../../core/store/players.ts";
import { usePreferences } from "./layout.tsx";

export type KeyName = keyof Preferences["keys"];

export const KEY_LABELS: Readonly<Record<KeyName, string>> = {
  fold: "Fold",
  call: "Check or call",
  raise: "Bet or raise",
  next: "Next hand",
  preset1: "Minimum",
  preset2: "First pot size",
  preset3: "Second pot size",
  preset4: "Third pot size",
  preset5: "Fourth pot size",
  preset6: "All-in",
  help: "Keyboard help",
};

const POT_LABELS: Readonly<Record<number, string>> = { 0.25: "¼ pot", 0.5: "½ pot", 0.75: "¾ pot", 1: "Pot" };

export function potLabel(fraction: number): string {
  return (
    POT_LABELS[fraction] ??
    (Number.isInteger(fraction) ? `${fraction}× pot` : `${Math.round(fraction * 100)}%`)
  );
}

/** The attributes that bind the player's key to a button. The page's script clicks the button whose key is pressed. */
export function useKey(name: KeyName): Record<string, string | undefined> {
  const key = usePreferences().keys[name] || undefined;
  return { "data-key": key, "aria-keyshortcuts": key };
}

export function KeyList(): JSX.Element {
  const { keys, potFractions } = usePreferences();
  const labels: Record<string, string> = { ...KEY_LABELS };
  for (const [index, fraction] of potFractions.entries()) labels[`preset${index + 2}`] = potLabel(fraction);
  const bound = Object.entries(keys).filter(([, key]) => key !== "");
  return (
    <dl class="key-list">
      {[
        ...bound.map(([name, key]) => [key, labels[name]]),
        ["0–9", "Type an amount"],
        ["Enter", "Bet what you typed"],
      ].map(([key, label]) => (
        <div>
          <dt>
            <kbd>{key}</kbd>
          </dt>
          <dd>{label}</dd>
        </div>
      ))}
    </dl>
  );
}
