import type { JSX } from "preact";
import { HIDEABLE, type Hideable } from "../../core/store/matches/study-part.ts";
import type { Study } from "../../core/store/studies/document.ts";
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

export const HIDEABLE_LABELS: Readonly<Record<Hideable, string>> = {
  opponent: "The opponent's name",
  hints: "Hints: the hand's name, pot odds and equities",
  totals: "Running totals",
  reviews: "The coach's reviews",
  cards: "The opponent's folded cards, afterwards",
};

interface StudiesProps {
  readonly studies: readonly Pick<Study, "_id" | "name" | "enrolled" | "limit" | "closed" | "createdAt">[];
  readonly bots: readonly string[];
  readonly form: FormState;
}

export function StudiesPage({ studies, bots, form }: StudiesProps): JSX.Element {
  return (
    <Layout title="Studies">
      <h1>Studies</h1>
      <div class="columns">
        <form class="panel" method="post" action="/studies" enctype="multipart/form-data">
          <h2>A new study</h2>
          <FormError form={form} />
          <OnceField form={form} />
          <TextField form={form} name="name" label="Its name" hint="Participants see it." />
          <GameFields form={form} players={2} />
          <div class="field-row twos">
            <SelectField
              form={form}
              name="bot"
              label="Opponent"
              choices={bots.map((bot): SelectChoice => [bot, bot])}
            />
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
          <fieldset>
            <legend>Hide from participants</legend>
            {HIDEABLE.map((what) => (
              <Checkbox form={form} name={`hide-${what}`} label={HIDEABLE_LABELS[what]} />
            ))}
          </fieldset>
          <Checkbox
            form={form}
            name="paired"
            label="Pair participants in duplicate"
            hint="Two get the same cards in opposite seats, and neither sees a result until both are done."
          />
          <button type="submit" class="primary">
            Make the study
          </button>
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
