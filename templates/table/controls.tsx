import type { JSX } from "preact";
import { hasEnded, isSocial, personAt } from "../../core/store/matches/document.ts";
import { HandGrade } from "../coach/hand-grade.tsx";
import { useKey } from "../components/keys.tsx";
import { usePreferences } from "../components/layout.tsx";
import { mayRematch, RematchButton } from "../components/rematch.tsx";
import { HousePrompt } from "../house/prompts.tsx";
import { matchPath } from "../paths.ts";
import { attends, isPaused, SitOutForm } from "./absence.tsx";
import { Actions } from "./actions.tsx";
import { AdvanceButtons } from "./advance.tsx";
import { Countdown } from "./countdown.tsx";
import { hasFolded, type Moment, waitingFor } from "./moment.ts";
import { headline, secondLine } from "./status.ts";
import type { EnteredBet } from "./view.ts";

/** Under the table: what is happening, and what the player can do. It keeps one height, so that nothing jumps. */
export function Controls({ moment, entered }: { moment: Moment; entered: EnteredBet }): JSX.Element {
  const { view, frame, story, step } = moment;
  const waitsFor = waitingFor(moment);
  const sitsOut =
    isPaused(view) ||
    ((attends(view) || view.house !== undefined) &&
      waitsFor !== "result" &&
      personAt(view.match, view.seat)?.absence === "sitting-out");
  const size = view.seat !== null && view.game.betting === "nolimit" ? "sized" : "plain";
  return (
    <section class={`controls ${size}`} id="controls" tabindex={-1} aria-label="Play">
      <div class={`status for-${waitsFor}${step.event === "result" ? " at-result" : ""}`}>
        <p class="headline">
          {headline(moment)}
          {frame.turn !== null && <Countdown msLeft={moment.msLeft} />}
        </p>
        <p class="detail">{secondLine(moment)}</p>
        {view.advice !== undefined && (
          <HandGrade match={view.match} index={frame.index} hand={frame.hand} advice={view.advice} />
        )}
        <p class="error" id="bet-error" role="alert" hx-morph-skip>
          {entered.error}
        </p>
      </div>
      {frame.turn !== null && (
        <Actions match={view.match} story={story} turn={frame.turn} entered={entered} />
      )}
      {waitsFor === "next" && !sitsOut && <NextHand {...moment} />}
      <AdvanceButtons {...moment} />
      {view.house && waitsFor === "others" && !sitsOut && <HousePrompt moment={moment} house={view.house} />}
      {sitsOut && (
        <SitOutForm match={view.match} id="come-back" class="actions single">
          <button type="submit" class="primary" name="out" value="false" {...useKey("next")}>
            I'm back
          </button>
        </SitOutForm>
      )}
      {hasFolded(moment) &&
        !sitsOut &&
        waitsFor !== "result" &&
        story.hand.betting.actor === null &&
        story.hand.betting.moves.length - step.moves > 1 && (
          <div class="actions single" id={`skip-${frame.index}`}>
            <a class="button" href={matchPath(view.match)} {...useKey("next")}>
              Skip ahead
            </a>
          </div>
        )}
      {waitsFor === "result" && (
        <div class="actions single" id="to-result">
          <a
            class={view.match.study?.returnUrl ? "button" : "button primary"}
            href={matchPath(view.match, "result")}
            {...useKey("next")}
          >
            See the result
          </a>
          {mayRematch(view) && isSocial(view.match) && (
            <RematchButton match={view.match} offered={Boolean(view.rematchFrom)} />
          )}
        </div>
      )}
    </section>
  );
}

function NextHand({ view: { match }, frame }: Moment): JSX.Element {
  const path = matchPath(match, "next");
  return (
    <form
      class="actions single"
      id={`next-${frame.index}`}
      method="post"
      action={path}
      hx-post={path}
      hx-swap="none"
    >
      <button type="submit" class="primary" name="hand" value={String(frame.index + 1)} {...useKey("next")}>
        Next hand
      </button>
      {match.house && hasEnded(match) ? (
        <a class="button" href={matchPath(match, "result")}>
          See the result
        </a>
      ) : (
        frame.handsAhead > 2 && (
          <button type="submit" name="hand" value={String(frame.index + frame.handsAhead)}>
            Skip to hand {frame.index + frame.handsAhead + 1}
          </button>
        )
      )}
    </form>
  );
}

export function AutoDeal({ back }: { back: string }): JSX.Element {
  return (
    <form
      class="auto-deal"
      method="post"
      action="/settings/auto-deal"
      hx-post="/settings/auto-deal"
      hx-trigger="change"
      hx-swap="none"
    >
      <input type="hidden" name="back" value={back} />
      <label>
        <input type="checkbox" name="autoDeal" checked={usePreferences().autoDeal} /> Deal hands automatically
      </label>
      <button type="submit" class="without-script">
        Save
      </button>
    </form>
  );
}
