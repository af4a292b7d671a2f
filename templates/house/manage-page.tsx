// The host's pages. They are apart from the table, which reloads itself when there is no JavaScript.
import type { JSX } from "preact";
import { isPerson, shownName } from "../../core/store/matches/document.ts";
import { freeSeats, type HouseMatch } from "../../core/store/matches/house.ts";
import { FORMAT_TITLES } from "../../core/store/matches/house-fields.ts";
import { FormError, type FormState, OnceField, SelectField, TextField } from "../components/fields.tsx";
import { Layout } from "../components/layout.tsx";
import { SeatList } from "../components/seat-list.tsx";
import { matchPath } from "../paths.ts";

interface ManageProps extends FormState {
  readonly match: HouseMatch;
  /** The host, as a player. */
  readonly own: number | null;
  readonly bots: readonly { readonly name: string; readonly description: string }[];
}

export function ManagePage({ match, own, bots, ...form }: ManageProps): JSX.Element {
  const { format, paused, started } = match.house;
  const button = (page: string, label: string, name: string, value: unknown, about?: string): JSX.Element => (
    <form method="post" action={matchPath(match, page)}>
      <OnceField />
      <button type="submit" name={name} value={String(value)} aria-label={about}>
        {label}
      </button>
    </form>
  );
  const isOpen = freeSeats(match).length > 0 && (format === "cash" || !started);
  return (
    <Layout title={`Manage · ${match.name}`} width="narrow">
      <section class="panel">
        <p class="eyebrow">{FORMAT_TITLES[format]}</p>
        <h1>Manage {match.name}</h1>
        <FormError form={form} />
        <div class="form-actions">
          <a class="button primary" href={matchPath(match)}>
            Back to the table
          </a>
          {button("pause", paused ? "Resume" : "Pause", "paused", !paused)}
          {button("chat", `Turn the chat ${match.chat?.on ? "off" : "on"}`, "on", !match.chat?.on)}
          <a class="button" href={matchPath(match, "end")}>
            End the game…
          </a>
        </div>
        <p class="hint">
          Play goes on while you are here. A change takes effect once the hand in play is over.
        </p>
      </section>
      <section class="panel">
        <h2>Players</h2>
        <SeatList
          match={match}
          own={own}
          more={(entry, seat, isOwn) =>
            !isOwn &&
            "sitsAt" in entry && (
              <div class="small-buttons">
                {isPerson(entry) &&
                  button("host", "Make host", "seat", seat, `Make host: ${shownName(entry)}`)}
                {button(`seats/${seat}/remove`, "Remove", "seat", seat, `Remove ${shownName(entry)}`)}
              </div>
            )
          }
        />
        <p class="hint">Someone who is removed is cashed out, and cannot sit down again.</p>
        {isOpen && (
          <form method="post" action={matchPath(match, "bots")}>
            <OnceField />
            <SelectField
              form={form}
              name="bot"
              label="Add a bot"
              choices={bots.map(({ name, description }) => [name, `${name} – ${description}`])}
            />
            <button type="submit" class="lone-button">
              Add the bot
            </button>
          </form>
        )}
      </section>
      {format === "cash" && (
        <form class="panel" method="post" action={matchPath(match, "blinds")}>
          <h2>Blinds</h2>
          <div class="field-row threes">
            <TextField form={form} name="smallBlind" label="Small blind" numeric />
            <TextField form={form} name="bigBlind" label="Big blind" numeric />
            <TextField form={form} name="ante" label="Ante" numeric />
          </div>
          <button type="submit">Change the blinds</button>
        </form>
      )}
    </Layout>
  );
}

export function EndPage({ match }: { match: HouseMatch }): JSX.Element {
  return (
    <Layout title="End the game?" width="narrow">
      <form class="panel centred" method="post" action={matchPath(match, "end")}>
        <h1>End the game?</h1>
        <p>
          <b>{match.name}</b> ends for everyone once the hand in play is over.{" "}
          {match.house.format === "cash"
            ? "The ledger then has the result."
            : "Those who are still in are placed by their stacks."}
        </p>
        <div class="form-actions">
          <a class="button" href={matchPath(match)}>
            Back to the table
          </a>
          <button type="submit" class="danger">
            End the game
          </button>
        </div>
      </form>
    </Layout>
  );
}
