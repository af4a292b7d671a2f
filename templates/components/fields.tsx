import type { ComponentChildren, JSX } from "preact";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";

export type FormValues = Readonly<Record<string, string | undefined>>;

/** What was entered, and what was wrong with it, by field. A message about the whole form has the key "". */
export interface FormState {
  readonly values: FormValues;
  readonly errors: Readonly<Record<string, string>>;
}

export type SelectChoice = readonly [value: string, label: string];

interface FieldProps {
  readonly form: FormState;
  readonly name: string;
  readonly label: string;
  readonly hint?: string;
}

export const CUSTOM_GAME = "custom";

function LabelledField({
  form,
  name,
  label,
  hint,
  children,
}: FieldProps & { children?: ComponentChildren }): JSX.Element {
  const error = form.errors[name];
  return (
    <div class="field">
      <label for={name}>{label}</label>
      {children}
      {(error ?? hint) && (
        <p id={`${name}-note`} class={error ? "error" : "hint"}>
          {error ?? hint}
        </p>
      )}
    </div>
  );
}

/** Ties a control to its label and note. The first wrong one takes the focus, which also scrolls to it. */
function controlAttributes({
  form: { errors },
  name,
  hint,
}: FieldProps): Record<string, string | boolean | undefined> {
  return {
    id: name,
    name,
    "aria-describedby": (errors[name] ?? hint) ? `${name}-note` : undefined,
    "aria-invalid": errors[name] ? "true" : undefined,
    autofocus: Object.keys(errors)[0] === name,
  };
}

export function TextField(props: FieldProps & { numeric?: boolean; placeholder?: string }): JSX.Element {
  return (
    <LabelledField {...props}>
      <input
        {...controlAttributes(props)}
        type="text"
        inputmode={props.numeric ? "numeric" : undefined}
        placeholder={props.placeholder}
        autocomplete="off"
        value={props.form.values[props.name] ?? ""}
      />
    </LabelledField>
  );
}

export function TextArea(props: FieldProps & { isCode?: boolean }): JSX.Element {
  return (
    <LabelledField {...props}>
      {/* A browser drops the first line break in a text area, and the lines' numbers must not shift. */}
      <textarea
        {...controlAttributes(props)}
        rows={8}
        spellcheck={!props.isCode}
        class={props.isCode ? undefined : "prose"}
      >
        {`\n${props.form.values[props.name] ?? ""}`}
      </textarea>
    </LabelledField>
  );
}

export function Checkbox(props: FieldProps): JSX.Element {
  const { form, name, label, hint } = props;
  const note = form.errors[name] ?? hint;
  return (
    <div>
      <label class="checkbox">
        <input {...controlAttributes(props)} type="checkbox" checked={Boolean(form.values[name])} /> {label}
      </label>
      {note && (
        <p id={`${name}-note`} class={form.errors[name] ? "error" : "hint"}>
          {note}
        </p>
      )}
    </div>
  );
}

export function FileField(props: FieldProps & { multiple?: boolean }): JSX.Element {
  return (
    <LabelledField {...props}>
      <input {...controlAttributes(props)} type="file" multiple={props.multiple} />
    </LabelledField>
  );
}

function SelectOptions({
  choices,
  chosen,
}: {
  choices: readonly SelectChoice[];
  chosen?: string;
}): JSX.Element {
  return (
    <>
      {choices.map(([value, label]) => (
        <option value={value} selected={value === chosen}>
          {label}
        </option>
      ))}
    </>
  );
}

export function SelectField(props: FieldProps & { choices: readonly SelectChoice[] }): JSX.Element {
  return (
    <LabelledField {...props}>
      <select {...controlAttributes(props)}>
        <SelectOptions choices={props.choices} chosen={props.form.values[props.name]} />
      </select>
    </LabelledField>
  );
}

/** A hidden key that is new each time the form is shown, so that sending the same form twice makes only one match. */
export function OnceField({ form }: { form?: FormState }): JSX.Element {
  return <input type="hidden" name="once" value={form?.values.once ?? crypto.randomUUID()} />;
}

export function FormError({ form }: { form: FormState }): JSX.Element | null {
  const message = form.errors[""];
  return message ? (
    <p class="notice bad" role="alert" tabindex={-1} autofocus>
      {message}
    </p>
  ) : null;
}

/** Chooses a shipped game or a custom definition. The style sheet hides the definition's fields unless it is chosen. */
export function GameFields({
  form,
  first = [],
  players,
}: {
  form: FormState;
  first?: readonly SelectChoice[];
  /** Offers only the shipped games for this many. */
  players?: number;
}): JSX.Element {
  const shipped = SHIPPED_GAMES.filter(({ game }) => game.players === (players ?? game.players)).map(
    ({ name, title }): SelectChoice => [name, title],
  );
  const definition = {
    form,
    name: "gameDefinition",
    label: "Game definition",
    hint: "In ACPC format, from GAMEDEF to END GAMEDEF.",
  };
  return (
    <div class="game-fields">
      <SelectField
        form={form}
        name="game"
        label="Game"
        choices={[...first, ...shipped, [CUSTOM_GAME, "Your own game definition…"]]}
      />
      <div class="custom-game">
        <TextArea {...definition} isCode />
        <FileField form={form} name="gameFile" label="Or upload its file" />
      </div>
    </div>
  );
}

/** Text to pass on, such as a link. The button needs JavaScript; without it the text is selected by hand. */
export function CopyField({ id, label, text }: { id: string; label: string; text: string }): JSX.Element {
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <div class="copy">
        <input id={id} type="text" readonly value={text} />
        <button type="button" class="needs-script" data-copy={id}>
          Copy
        </button>
      </div>
    </div>
  );
}
