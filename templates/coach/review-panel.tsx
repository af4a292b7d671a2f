import type { JSX } from "preact";
import { GRADE_FROM, GRADES, LEAST_POT_IN_BLINDS, USUAL_FROM } from "../../core/coach/grades.ts";
import { type Losses, totalLoss } from "../../core/coach/losses.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { gameOf } from "../../core/store/matches/document.ts";
import type { ReviewView } from "../../handlers/operations/views.ts";
import { useScale } from "../components/layout.tsx";
import { matchPath, replayPath } from "../paths.ts";
import { DataTable } from "../results/data-table.tsx";
import { roughAmount, roughly } from "../results/headline.tsx";
import { roundName } from "../rules.ts";
import { namesFor } from "../table/story.ts";
import type { Viewer } from "../table/view.ts";
import { count, percent, unsignedColumn } from "../wording.ts";
import { basisOf, GradeMark } from "./grade.tsx";
import { useLossRate } from "./loss-trend.tsx";

/** On a result: what the coach has found so far, or the button that asks it to look. */
export function ReviewPanel({
  viewer,
  review,
}: {
  viewer: Viewer;
  review: ReviewView | null;
}): JSX.Element | null {
  if (review === null) return null;
  const { match } = viewer;
  const { coach, hands, pending, outdated, mayAsk, players } = review;
  const path = matchPath(match, "review");
  return (
    <section
      class="panel"
      id="review"
      {...(pending && { "hx-get": path, "hx-trigger": "every 1s", "hx-swap": "outerMorph" })}
    >
      <h2>The coach's review</h2>
      {outdated && <p class="notice">The coach has changed since this review, and is grading it again.</p>}
      {pending && (
        <label class="progress">
          <progress max={match.handsPlayed} value={hands} /> {makeNumber(hands)} of{" "}
          {count(match.handsPlayed, "hand")} reviewed
        </label>
      )}
      {mayAsk && (
        <form class="lone-button" method="post" action={path}>
          <button type="submit" class="primary">
            Review this match
          </button>
        </form>
      )}
      {players.map(({ seat, losses }) => (
        <PlayerLosses viewer={viewer} seat={seat} losses={losses} />
      ))}
      <p class="hint">
        {basisOf(coach)} What the strategy does at least {percent(USUAL_FROM)} of the time is fine, and
        anything else is measured against that. An inaccuracy costs at least {percent(GRADE_FROM.inaccuracy)}{" "}
        of the pot, a mistake {percent(GRADE_FROM.mistake)} and a blunder {percent(GRADE_FROM.blunder)}, where
        a pot counts as at least {LEAST_POT_IN_BLINDS} big blinds.
      </p>
    </section>
  );
}

function PlayerLosses({
  viewer,
  seat,
  losses,
}: {
  viewer: Viewer;
  seat: number;
  losses: Losses;
}): JSX.Element {
  const { match } = viewer;
  const game = gameOf(match);
  const scale = useScale(game);
  const rateOf = useLossRate(game, losses.hands);
  const { counts, byRound, costliest } = losses;
  const whose = seat === viewer.seat ? "Your" : `${namesFor(viewer)[seat]}'s`;
  const column = (chips: readonly number[]): string[] => {
    const rough = chips.map((each) => roughly(each, scale));
    return rough.map(unsignedColumn(rough, scale));
  };
  const [roundCosts, costs] = [column(byRound), column(costliest.map(({ cost }) => cost))];
  return (
    <>
      <p>
        {whose} decisions cost <b>{roughAmount(totalLoss(losses), scale)}</b> in {count(losses.hands, "hand")}
        , or {rateOf(totalLoss(losses))}.
      </p>
      <p class="links">
        {[...GRADES, undefined].map(
          (grade, index) =>
            (grade || counts[index] > 0) && (
              <span>
                <GradeMark grade={grade} /> {makeNumber(counts[index])}
              </span>
            ),
        )}
      </p>
      <div class="columns">
        {costliest.length > 0 && (
          <DataTable
            label={`${whose} costliest decisions`}
            headings={["Costliest decisions", "Grade", "Cost"]}
            rows={costliest.map(({ hand, step, round, grade }, index) => [
              <a href={replayPath(match, hand, step)}>
                Hand {makeNumber(hand + 1)}, {roundName(game, round).toLowerCase()}
              </a>,
              <GradeMark grade={grade} />,
              costs[index],
            ])}
          />
        )}
        <DataTable
          label={`${whose} loss by round`}
          headings={["Round", "Cost", "Rate"]}
          rows={byRound.map((chips, round) => [roundName(game, round), roundCosts[round], rateOf(chips)])}
        />
      </div>
    </>
  );
}
