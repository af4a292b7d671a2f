import type { JSX } from "preact";
import {
  FormError,
  type FormState,
  type SelectChoice,
  SelectField,
  TextField,
} from "../components/fields.tsx";
import { KEY_LABELS } from "../components/keys.tsx";
import { Layout } from "../components/layout.tsx";

interface SettingsProps extends FormState {
  readonly back: string | undefined;
  readonly saved: boolean;
}

const CHOICES: readonly (readonly [
  name: string,
  label: string,
  choices: Readonly<Record<string, string>>,
])[] = [
  ["theme", "Theme", { system: "Like my device", light: "Light", dark: "Dark" }],
  ["deck", "Deck", { "two-colour": "Two colours", "four-colour": "Four colours" }],
  ["units", "Amounts", { chips: "In chips", bb: "In big blinds" }],
  ["speed", "Speed of play", { instant: "Instant", quick: "Quick", normal: "Normal", relaxed: "Relaxed" }],
  ["autoDeal", "Next hand", { off: "When I ask", on: "Deal it automatically" }],
  [
    "alert",
    "On your turn",
    { none: "Stay quiet", sound: "Play a sound", notification: "Play a sound, and notify me" },
  ],
  ["grades", "The coach's grade at the table", { off: "Do not show it", on: "Show it when a hand is over" }],
  ["terms", "Results", { player: "For players: bb/100, VPIP, PFR", researcher: "For researchers: mbb/hand" }],
];

export function SettingsPage({ back, saved, ...form }: SettingsProps): JSX.Element {
  return (
    <Layout title="Settings" width="narrow" back={back}>
      <form class="panel" method="post" action="/settings">
        <h1>Settings</h1>
        {saved && (
          <p class="notice good" role="status">
            Saved.
          </p>
        )}
        <FormError form={form} />
        {back && <input type="hidden" name="back" value={back} />}
        <div class="field-grid">
          <TextField form={form} name="name" label="Your name" />
          {CHOICES.map(([name, label, choices]) => (
            <SelectField
              form={form}
              name={name}
              label={label}
              choices={Object.entries(choices) satisfies SelectChoice[]}
            />
          ))}
        </div>
        <fieldset>
          <legend>Bet presets, in per cent of the pot</legend>
          <div class="field-grid tight">
            {["First", "Second", "Third", "Fourth"].map((label, index) => (
              <TextField form={form} name={`part${index}`} label={label} numeric />
            ))}
          </div>
        </fieldset>
        <fieldset>
          <legend>Keys</legend>
          <div class="field-grid tight">
            {Object.entries(KEY_LABELS).map(([action, label]) => (
              <TextField form={form} name={`key-${action}`} label={label} />
            ))}
          </div>
        </fieldset>
        <div class="form-actions">
          <button type="submit" class="primary">
            {back ? "Save and return" : "Save"}
          </button>
          <button type="submit" name="reset" value="keys">
            Reset keys and presets
          </button>
          {back && <a href={back}>Back to the table</a>}
        </div>
      </form>
      <form class="panel" method="post" action="/handovers">
        <h2>Another browser</h2>
        <p>A cookie is all that says who you are. A private link makes another browser you as well.</p>
        <button type="submit">Make a link</button>
      </form>
    </Layout>
  );
}
