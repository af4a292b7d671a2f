import type { JSX } from "preact";
import { totalLoss } from "../../core/coach/losses.ts";
import { bigBlind, type Game } from "../../core/poker/game.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { gameOf } from "../../core/store/matches/document.ts";
import type { LossTrendView, MatchLosses } from "../../handlers/operations/views.ts";
import { When } from "../components/when.tsx";
import { matchPath } from "../paths.ts";
import { DataTable } from "../results/data-table.tsx";
import { useTerms } from "../results/terms.tsx";
import { fixed, gameTitle } from "../wording.ts";

/** Prints chips that were lost over so many hands as a rate, in the reader's unit. */
export function useLossRate(game: Game, hands: number): (chips: number) => string {
  const { unit, mbbEach, decimals } = useTerms();
  return (chips) => `${fixed((1000 * chips) / bigBlind(game) / hands / mbbEach, decimals)} ${unit}`;
}

/** On the record: what the player's decisions cost, match by match. Games are kept apart, since their losses do not compare. */
export function LossTrend({ rows: trend, outdated }: LossTrendView): JSX.Element | null {
  if (trend.length === 0 && outdated === 0) return null;
  const perHand = ({ losses }: MatchLosses): number => totalLoss(losses) / losses.hands;
  return (
    <section class="panel">
      <h2>What your decisions cost, over time</h2>
      {outdated > 0 && (
        <p class="notice">
          The coach has changed, and is grading {makeNumber(outdated)} of your matches again. Reload this page
          to see how far it has come.
        </p>
      )}
      {[...new Set(trend.map(({ match }) => match.definition))].map((definition, index) => {
        const rows = trend.filter(({ match }) => match.definition === definition);
        const game = gameOf(rows[0].match);
        const most = Math.max(...rows.map(perHand));
        return (
          <DataTable
            label={`Losses in game ${index + 1}`}
            headings={[gameTitle(game), "Hands", "Loss"]}
            rows={rows.map((row) => [
              <a href={`${matchPath(row.match, "result")}#review`}>
                <When at={row.match.createdAt} />
              </a>,
              makeNumber(row.losses.hands),
              <span class="loss">
                {useLossRate(game, row.losses.hands)(totalLoss(row.losses))}{" "}
                <meter value={most > 0 ? perHand(row) / most : 0} aria-hidden="true" />
              </span>,
            ])}
          />
        );
      })}
      <p class="hint">By the coach's review of your latest matches. Less is better.</p>
    </section>
  );
}
