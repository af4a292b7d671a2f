import type { JSX } from "preact";
import type { Game } from "../../core/poker/game.ts";
import {
  FormError,
  type FormState,
  GameFields,
  OnceField,
  type SelectChoice,
  SelectField,
  TextField,
} from "./fields.tsx";
import { TableRules } from "./table-rules.tsx";

// Special values of the opponent and seat fields. None can be mistaken for a bot's name or a seat's number.
export const GUEST_CHOICE = "(guest)";
export const AGENT_CHOICE = "(agent)";
export const RANDOM_SEAT_CHOICE = "random";
export const WATCH_CHOICE = "watch";

export interface MatchFormProps extends FormState {
  readonly game: Game;
  /** A warning for each line of a custom definition that was skipped. */
  readonly warnings: readonly string[];
  readonly bots: readonly { readonly name: string; readonly description: string }[];
}

/** The fields under "More options", with their defaults. It is open if one of them is wrong, or has been changed. */
const MORE_OPTIONS = {
  name: "",
  seed: "",
  turnSeconds: "",
  reconnectSeconds: "",
  onLeave: "end",
  foldedCards: "shown",
  spectators: "none",
  betSizes: "any",
};

export function MatchForm(form: MatchFormProps): JSX.Element {
  const { values, errors, warnings } = form;
  return (
    // With autocomplete on, the browser's Back button would restore the chosen game but not its seat fields.
    <form id="match-form" method="post" action="/matches" enctype="multipart/form-data" autocomplete="off">
      <FormError form={form} />
      <OnceField form={form} />
      {/* Choosing a file redraws the form, with its text in the text area and the file field empty. */}
      <div
        hx-post="/matches/form"
        hx-encoding="multipart/form-data"
        hx-trigger="change target:#gameFile"
        hx-target="#match-form"
        hx-swap="outerHTML"
      >
        <GameFields form={form} />
      </div>
      <SeatFields {...form} />
      <details
        open={Object.entries(MORE_OPTIONS).some(
          ([name, usual]) => errors[name] || (values[name] ?? usual) !== usual,
        )}
      >
        <summary>More options</summary>
        <MoreOptions {...form} />
      </details>
      <div class="form-actions">
        <button type="submit" class="primary">
          {warnings.length > 0 ? "Start match anyway" : "Start match"}
        </button>
        <button type="submit" class="without-script" formaction="/matches/form#new-match">
          Show this game's seats
        </button>
      </div>
      <p class="hint">
        When the match ends, you and its players can review every hand with all the cards shown, unless you
        keep folded cards private.
      </p>
    </form>
  );
}

/** The fields that depend on the game. They are drawn again whenever it, or the host's seat, changes. */
function SeatFields(form: MatchFormProps): JSX.Element {
  const { game, values, errors, warnings, bots } = form;
  const seats = Array.from(
    { length: game.players },
    (_, seat): SelectChoice => [`${seat + 1}`, `Seat ${seat + 1}`],
  );
  const others = values.seat === WATCH_CHOICE ? game.players : game.players - 1;
  const occupants: SelectChoice[] = [
    ...bots.map(({ name, description }): SelectChoice => [name, `${name} – ${description}`]),
    [GUEST_CHOICE, "A person, invited by link"],
    [AGENT_CHOICE, "An ACPC agent, on a TCP port"],
  ];
  return (
    <div
      id="seat-fields"
      class="seat-fields"
      hx-post="/matches/form"
      hx-encoding="multipart/form-data"
      hx-trigger="change from:#game, input from:#gameDefinition delay:250ms, change target:#seat"
      hx-select-oob="#gameDefinition-note"
      hx-select="#seat-fields"
      hx-swap="outerMorph"
      hx-sync="this:replace"
    >
      {warnings.length > 0 && (
        <div class="notice" role="status">
          <input type="hidden" name="warned" value={warnings.join(" ")} />
          {warnings.slice(0, 5).map((warning) => (
            <p>{warning}</p>
          ))}
        </div>
      )}
      {errors.seats && <p class="error">{errors.seats}</p>}
      <div class="field-row">
        <TextField form={form} name="hands" label="Hands" numeric />
        <SelectField
          form={form}
          name="seat"
          label="Your seat"
          choices={[[RANDOM_SEAT_CHOICE, "Random"], ...seats, [WATCH_CHOICE, "None: I will watch"]]}
        />
        <TextField form={form} name="playerName" label="Your name" placeholder="Optional" />
      </div>
      <div class="field-grid" id="opponents">
        {Array.from({ length: others }, (_, index) => (
          <SelectField
            form={form}
            name={`opponent${index + 1}`}
            label={
              others === 1 ? "Opponent" : `${others === game.players ? "Seat" : "Opponent"} ${index + 1}`
            }
            choices={occupants}
          />
        ))}
      </div>
    </div>
  );
}

function MoreOptions(form: MatchFormProps): JSX.Element {
  return (
    <div class="field-grid">
      <TableRules {...form} />
      <TextField
        form={form}
        name="seed"
        label="Seed"
        numeric
        placeholder="Secret cards"
        hint="Gives the reference dealer's cards. Every seat is told that there is one."
      />
      <TextField
        form={form}
        name="reconnectSeconds"
        label="Time for an agent to reconnect, in seconds"
        numeric
        placeholder="None"
        hint="Without it, a dropped connection ends the match."
      />
      <SelectField
        form={form}
        name="betSizes"
        label="People's no-limit bets"
        choices={[
          ["any", "Any size"],
          ["pot-or-all-in", "Pot or all-in only"],
        ]}
      />
    </div>
  );
}
