import type { JSX } from "preact";
import { MAX_PLAYERS } from "../../core/poker/game.ts";
import {
  FormError,
  type FormState,
  OnceField,
  type SelectChoice,
  SelectField,
  TextField,
} from "../components/fields.tsx";
import { Layout } from "../components/layout.tsx";
import { TableRules } from "../components/table-rules.tsx";

const SEAT_CHOICES = Array.from(
  { length: MAX_PLAYERS - 1 },
  (_, index): SelectChoice => [`${index + 2}`, `${index + 2}`],
);

export function FriendsPage(form: FormState): JSX.Element {
  return (
    <Layout title="Play with friends" width="narrow">
      <form class="panel" method="post" action="/friends">
        <h1>Play with friends</h1>
        <p>
          No-limit hold'em. You get one link for your group chat, and can start as soon as one friend has
          come.
        </p>
        <FormError form={form} />
        <OnceField form={form} />
        <div class="field-row threes">
          <TextField form={form} name="playerName" label="Your name" />
          <SelectField form={form} name="seats" label="Seats" choices={SEAT_CHOICES} />
          <TextField form={form} name="hands" label="Hands" numeric />
          <TextField form={form} name="smallBlind" label="Small blind" numeric />
          <TextField form={form} name="bigBlind" label="Big blind" numeric />
          <TextField form={form} name="stack" label="Stack" numeric hint="Reset every hand." />
        </div>
        <div class="field-grid">
          <TableRules {...form} />
        </div>
        <button type="submit" class="primary large">
          Get the link
        </button>
      </form>
    </Layout>
  );
}
