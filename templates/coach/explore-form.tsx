import type { JSX } from "preact";
import { coachesFor } from "../../core/bots/list.ts";
import type { Game } from "../../core/poker/game.ts";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import {
  FormError,
  type FormState,
  type SelectChoice,
  SelectField,
  TextField,
} from "../components/fields.tsx";
import { lastToAct } from "../rules.ts";

/** By position. */
export function positionNames(game: Game): string[] {
  return game.blinds.map((_, position) => {
    if (position === lastToAct(game)) return "Button";
    return game.players === 2 && game.blinds[0] !== game.blinds[1] ? "Big blind" : `Player ${position + 1}`;
  });
}

/** A form for typing in a whole situation, in any game. `game` is unknown if the page's address was wrong. */
export function ExploreForm({ form, game }: { form: FormState; game?: Game }): JSX.Element {
  const { values, errors } = form;
  const shown = ["cards", "board", "betting", "amount", ...(game ? ["bot", "position"] : [])];
  const other = Object.entries(errors).find(([name]) => !shown.includes(name));
  const kept = ["game", "gameDefinition", ...(game || other ? [] : ["bot", "position"])];
  return (
    <section class="panel" aria-label="Set a situation up">
      <FormError form={{ values, errors: other ? { "": other[1] } : {} }} />
      <form method="get" action="/explore">
        {kept.map((name) => values[name] && <input type="hidden" name={name} value={values[name]} />)}
        <div class="field-row twos">
          {game && (
            <SelectField
              form={form}
              name="position"
              label="You are"
              choices={positionNames(game).map((name, position): SelectChoice => [`${position}`, name])}
            />
          )}
          {game && (
            <SelectField
              form={form}
              name="bot"
              label="Strategy"
              choices={coachesFor(game).map(({ name }): SelectChoice => [name, name])}
            />
          )}
          <TextField form={form} name="cards" label="Your cards" placeholder="AsKd" />
          <TextField form={form} name="board" label="Board" placeholder="Qh7c2d" />
        </div>
        <TextField
          form={form}
          name="betting"
          label="Betting"
          placeholder="r300c/c"
          hint="f, c or r for each action, and / after each round. A raise has the total for the hand."
        />
        <button type="submit">Show this</button>
      </form>
      <h2>Start afresh</h2>
      <ul class="link-list">
        {SHIPPED_GAMES.filter((shipped) => coachesFor(shipped.game).length > 0).map(({ name, title }) => (
          <li>
            <a href={`/explore?game=${name}`}>{title}</a>
          </li>
        ))}
      </ul>
    </section>
  );
}
