import type { JSX } from "preact";
import { parseCards } from "../../core/poker/cards.ts";
import type { MatchSummary } from "../../core/store/matches/queries.ts";
import type { RematchOffer } from "../../handlers/operations/views.ts";
import { Cards } from "../components/cards.tsx";
import { Layout } from "../components/layout.tsx";
import { MatchForm, type MatchFormProps } from "../components/match-form.tsx";
import { MatchList } from "../components/match-list.tsx";
import { PlayNow } from "../components/play-now.tsx";
import { RematchOffers } from "../components/rematch.tsx";

interface HomeProps {
  readonly form: MatchFormProps;
  readonly player: string;
  readonly own: readonly MatchSummary[];
  readonly listed: readonly MatchSummary[];
  readonly offers: readonly RematchOffer[];
}

export function HomePage({ form, player, own, listed, offers }: HomeProps): JSX.Element {
  return (
    <Layout title="Play poker">
      <RematchOffers matches={own} offers={offers} />
      <section class="hero">
        <div>
          <h1>Play poker against bots, friends and your own agents.</h1>
          <PlayNow />
          <p>
            No-limit hold'em: heads-up against a trained bot, or a cash game or tournament with up to nine
            friends. Play money, no sign-up.
          </p>
        </div>
        <div class="fan" aria-hidden="true">
          <Cards cards={parseCards("JhQcKdAs")} />
        </div>
      </section>
      <div class="columns">
        <section class="panel" id="new-match">
          <h2>Set up a match</h2>
          <MatchForm {...form} />
        </section>
        <div class="stack">
          <section class="panel">
            <h2>Your matches</h2>
            {own.length > 0 ? (
              <>
                <MatchList matches={own} player={player} />
                <a href="/me">All your matches, and your record</a>
              </>
            ) : (
              <p class="empty">None yet. Your matches wait here, to rejoin or review.</p>
            )}
          </section>
          {listed.length > 0 && (
            <section class="panel">
              <h2>Open to spectators</h2>
              <MatchList matches={listed} player={player} />
            </section>
          )}
          <section class="panel">
            <h2>Get better</h2>
            <p>
              A coach reviews every hand of Play now. You can also{" "}
              <a href="/explore">explore any situation</a>, and see how it would play, or try for the{" "}
              <a href="/leaderboard">leaderboard</a>.
            </p>
            <p>
              <a href="/imports">Import your own hands</a> from PokerStars, GGPoker, PokerNow and others, for{" "}
              <a href="/hands">your results</a>, your luck and replays.
            </p>
          </section>
          <section class="panel">
            <h2>For researchers</h2>
            <ul class="link-list">
              <li>
                <a href="/joins">Join someone else's dealer</a> and play any ACPC match from this table.
              </li>
              <li>
                <a href="/imports">Import a log</a> for its result, chart and replays.
              </li>
              <li>
                <a href="/studies">Run a study</a> of people against a bot, from one link.
              </li>
              <li>
                To seat your agent, choose “An ACPC agent” as an opponent. You get a host and a port. An agent
                for Slumbot's API needs only this site's address.
              </li>
            </ul>
          </section>
        </div>
      </div>
    </Layout>
  );
}
