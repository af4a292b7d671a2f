import type { JSX } from "preact";
import type { Match } from "../../core/store/matches/document.ts";
import { type FormState, TextField } from "../components/fields.tsx";
import { Layout } from "../components/layout.tsx";
import { MatchFacts } from "../components/match-facts.tsx";
import { SeatList } from "../components/seat-list.tsx";
import { matchPath } from "../paths.ts";

interface LinkProps {
  readonly match: Match;
  readonly seat: number;
}

export function InvitationPage({ match, seat, ...form }: LinkProps & FormState): JSX.Element {
  return (
    <Layout title="You are invited to a poker match" width="narrow">
      <section class="panel">
        <p class="eyebrow">You are invited to</p>
        <h1>{match.name}</h1>
        <form method="post">
          <TextField
            form={form}
            name="name"
            label="Your name"
            hint="The other players see it. There is no account to make."
          />
          <button type="submit" class="primary large">
            Take the seat
          </button>
        </form>
        <SeatList match={match} own={seat} />
      </section>
      <section class="panel">
        <h2>The {match.house ? "game" : "match"}</h2>
        <MatchFacts match={match} takesPart={false} />
        {match.foldedCards !== "private" && (
          <p class="hint">
            When it ends, its players and host can review every hand with all the cards shown.
          </p>
        )}
      </section>
    </Layout>
  );
}

export function NoSeatPage({ match, reason }: { match: Match; reason: string }): JSX.Element {
  return (
    <Layout title={reason} width="narrow">
      <section class="panel centred">
        <h1>{reason}</h1>
        <div class="form-actions">
          {match.spectators !== "none" && (
            <a class="button primary" href={matchPath(match)}>
              Watch
            </a>
          )}
          <a class="button" href="/">
            Go to the home page
          </a>
        </div>
      </section>
    </Layout>
  );
}

export function MovePage({ match, seat }: LinkProps): JSX.Element {
  return (
    <Layout title="Move your seat" width="narrow">
      <form class="panel centred" method="post">
        <h1>Move your seat here?</h1>
        <p>
          This device will play as <b>{match.seats[seat].name}</b> in <b>{match.name}</b>, and the other one
          loses the seat.
        </p>
        <button type="submit" class="primary large">
          Move my seat
        </button>
      </form>
    </Layout>
  );
}
