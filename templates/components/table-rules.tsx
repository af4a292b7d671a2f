import type { JSX } from "preact";
import { type FormState, SelectField, TextField } from "./fields.tsx";

/** The fields for how a table is run, whatever its game. */
export function TableRules(form: FormState): JSX.Element {
  return (
    <>
      <TextField form={form} name="name" label="Name of the game" placeholder="Optional" />
      <TextField
        form={form}
        name="turnSeconds"
        label="Turn clock, in seconds"
        numeric
        placeholder="No clock"
        hint="When it runs out, the player checks or folds."
      />
      <SelectField
        form={form}
        name="onLeave"
        label="If someone leaves"
        choices={[
          ["end", "The match ends for all"],
          ["bot", "A bot takes their seat"],
        ]}
      />
      <SelectField
        form={form}
        name="foldedCards"
        label="Folded cards, after the game"
        choices={[
          ["shown", "Shown to its players"],
          ["private", "Stay private"],
        ]}
      />
      <SelectField
        form={form}
        name="spectators"
        label="Spectators"
        choices={[
          ["none", "None"],
          ["link", "Anyone with the link"],
          ["listed", "Anyone, from the home page"],
        ]}
      />
    </>
  );
}
