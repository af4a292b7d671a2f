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

const FORMAT_CHOICES: readonly SelectChoice[] = [
  ["cash", "Cash game: come, go and rebuy"],
  ["tournament", "Tournament: rising blinds, one winner"],
  ["match", "Match: stacks reset every hand"],
];
const LEVEL_UNITS: readonly SelectChoice[] = [
  ["minutes", "Minutes"],
  ["hands", "Hands"],
];

/** The style sheet hides the fields that the chosen kind of game does not have. */
export function FriendsPage(form: FormState): JSX.Element {
  return (
    <Layout title="Play with friends" width="narrow">
      <form class="panel" id="friends-form" method="post" action="/friends">
        <h1>Play with friends</h1>
        <p>
          No-limit hold'em, for play money. You get one link for the whole evening, and can start as soon as
          one friend has come.
        </p>
        <FormError form={form} />
        <OnceField form={form} />
        <SelectField form={form} name="format" label="Kind of game" choices={FORMAT_CHOICES} />
        <div class="field-row threes">
          <TextField form={form} name="playerName" label="Your name" />
          <SelectField form={form} name="seats" label="Seats" choices={SEAT_CHOICES} />
          <TextField form={form} name="stack" label="Stack" numeric />
          <TextField form={form} name="smallBlind" label="Small blind" numeric />
          <TextField form={form} name="bigBlind" label="Big blind" numeric />
          <TextField form={form} name="ante" label="Ante" numeric placeholder="None" />
          <TextField form={form} name="hands" label="Hands" numeric />
          <TextField form={form} name="levelLength" label="Blinds rise every" numeric />
          <SelectField form={form} name="levelUnit" label="Counted in" choices={LEVEL_UNITS} />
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
