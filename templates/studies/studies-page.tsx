import type { JSX } from "preact";
import type { Study } from "../../core/store/studies/document.ts";
import { HIDEABLE, type Hideable } from "../../core/store/studies/document.ts";
import {
  Checkbox,
  FormError,
  type FormState,
  GameFields,
  OnceField,
  type SelectChoice,
  SelectField,
  TextArea,
  TextField,
} from "../components/fields.tsx";
import { Layout } from "../components/layout.tsx";
import { When } from "../components/when.tsx";

export const HIDEABLE_WORDS: Readonly<Record<Hideable, { name: string; label: string }>> = {
  opponent: { name: "the opponent's name", label: "The opponent's name" },
  hints: { name: "hints", label: "Hints: the hand's name, pot odds and equities" },
  totals: { name: "running totals", label: "Running totals" },
  reviews: { name: "the coach's reviews", label: "The coach's reviews" },
  cards: { name: "the opponent's folded cards", label: "The opponent's folded cards, afterwards" },
};

interface StudiesProps {
  readonly studies: readonly Pick<Study, "_id" | "name" | "enrolled" | "limit" | "closed" | "createdAt">[];
  /** Those that play the game that the form has. */
  readonly bots: readonly string[];
  readonly form: FormState;
}

export function StudiesPage({ studies, bots, form }: StudiesProps): JSX.Element {
  return (
    <Layout title="Studies">
      <h1>Studies</h1>
      <div class="columns">
        <form class="panel" method="post" action="/studies" enctype="multipart/form-data" autocomplete="off">
          <h2>A new study</h2>
          <FormError form={form} />
          <OnceField form={form} />
          <TextField form={form} name="name" label="Its name" hint="Participants see it." />
          <GameFields form={form} players={2} />
          <div class="field-row twos">
            {/* It is drawn again whenever the game changes. */}
            <div
              id="bot-field"
              hx-post="/studies/form"
              hx-encoding="multipart/form-data"
              hx-trigger="change from:#game, change from:#gameFile, input from:#gameDefinition delay:250ms"
              hx-select="#bot-field"
              hx-swap="outerMorph"
              hx-sync="this:replace"
            >
              <SelectField
                form={form}
                name="bot"
                label="Opponent"
                choices={bots.map((bot): SelectChoice => [bot, bot])}
              />
            </div>
            <TextField form={form} name="hands" label="Hands each" numeric />
            <TextField form={form} name="limit" label="Most participants" numeric />
            <TextField
              form={form}
              name="turnSeconds"
              label="Clock, in seconds"
              numeric
              placeholder="No clock"
            />
          </div>
          <TextArea form={form} name="consent" label="The text that they agree to" />
          <TextField
            form={form}
            name="returnUrl"
            label="Return address"
            placeholder="Optional"
            hint="A link for those who earn a code, such as https://example.org/done?code={completionCode}&id={participant}. We fill in the braces."
          />
          <fieldset>
            <legend>Hide from participants</legend>
            {HIDEABLE.map((what) => (
              <Checkbox form={form} name={`hide-${what}`} label={HIDEABLE_WORDS[what].label} />
            ))}
          </fieldset>
          <Checkbox
            form={form}
            name="paired"
            label="Pair participants in duplicate"
            hint="Two get the same cards in opposite seats, and neither sees a result until both are done."
          />
          <div class="form-actions">
            <button type="submit" class="primary">
              Make the study
            </button>
            <button type="submit" class="without-script" formaction="/studies/form">
              Show this game's opponents
            </button>
          </div>
        </form>
        <section class="panel">
          <h2>Your studies</h2>
          {studies.length === 0 ? (
            <p class="empty">
              None yet. A study gives you one link that enrols people to play a bot, and their results.
            </p>
          ) : (
            <ul class="link-list">
              {studies.map(({ _id, name, enrolled, limit, closed, createdAt }) => (
                <li>
                  <a href={`/studies/${_id}`}>{name}</a>{" "}
                  <span class="muted">
                    {enrolled} of {limit} enrolled · {closed ? "closed" : "open"} · <When at={createdAt} />
                  </span>
                </li>
              ))}
            </ul>
          )}
          <p class="hint">
            Only this browser can read them. To keep a way in,{" "}
            <a href="/settings">carry your player to a second one</a>.
          </p>
        </section>
      </div>
    </Layout>
  );
}
