import type { JSX } from "preact";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { parseGame } from "../../core/poker/notation/definition.ts";
import { LUCK_REMOVED } from "../../core/results/luck/estimates.ts";
import type { Study } from "../../core/store/studies/document.ts";
import { timeoutsAllowed } from "../../core/store/studies/timeouts.ts";
import type { Findings } from "../../handlers/operations/views.ts";
import { CopyField } from "../components/fields.tsx";
import { Layout, useScale } from "../components/layout.tsx";
import { STATUS_LABELS } from "../components/match-list.tsx";
import { matchPath } from "../paths.ts";
import { DataTable } from "../results/data-table.tsx";
import { RateFigure, useTerms } from "../results/terms.tsx";
import { count, gameTitle, listOf, lowerFirst, signedColumn, trend } from "../wording.ts";
import { HIDEABLE_WORDS } from "./studies-page.tsx";

export function StudyPage({
  study,
  link,
  findings,
}: {
  study: Study;
  link: string;
  findings: Findings;
}): JSX.Element {
  const { _id, name, definition, bot, hands, hidden, closed, turnSeconds, returnUrl } = study;
  const path = `/studies/${_id}`;
  const watch = {
    "hx-get": path,
    "hx-trigger": findings.pending ? "every 3s" : "every 15s",
    "hx-select": "#findings",
    "hx-swap": "outerMorph",
  };
  return (
    <Layout title={name}>
      <div>
        <p class="eyebrow">{closed ? "A closed study" : "A study"}</p>
        <h1>{name}</h1>
      </div>
      {!closed && (
        <section class="panel">
          <CopyField
            id="enrolment-link"
            label="This link enrols participants. Add ?code=THEIR_CODE to fill their code in."
            text={link}
          />
        </section>
      )}
      <section class="panel" id="findings" {...((!closed || findings.pending) && watch)}>
        <FindingsView study={study} findings={findings} />
      </section>
      <div class="columns">
        <section class="panel">
          <h2>The design</h2>
          <p>
            {gameTitle(parseGame(definition).game)}: {count(hands, "hand")} each against {bot}
            {study.paired && ", in duplicate pairs"}.{" "}
            {hidden.length > 0 && `Hidden: ${listOf(hidden.map((what) => HIDEABLE_WORDS[what].name))}.`}
          </p>
          {turnSeconds !== null && (
            <p>
              Each decision has {count(turnSeconds, "second")}. Someone with more than{" "}
              {count(timeoutsAllowed(hands), "timeout")}, or with nothing but timeouts, gets no code and is
              left out of the pooled rate.
            </p>
          )}
          {returnUrl && (
            <CopyField id="return-address" label="Those who earn a code return to" text={returnUrl} />
          )}
          <a class="button" href={`${path}/download`}>
            Download the logs and decisions
          </a>
        </section>
        <section class="panel">
          <h2>End it</h2>
          {!closed && (
            <Confirmed
              label="Close"
              path={`${path}/close`}
              effect="Nobody else can enrol, and matches in play end. The results stay."
            />
          )}
          <Confirmed
            label="Delete"
            path={`${path}/delete`}
            effect="The study and all its hands are erased. This cannot be undone."
          />
        </section>
      </div>
    </Layout>
  );
}

function FindingsView({
  study,
  findings: { participants, pooled, pending },
}: {
  study: Study;
  findings: Findings;
}): JSX.Element {
  const scale = useScale(parseGame(study.definition).game);
  const { unit } = useTerms();
  const print = signedColumn(
    participants.map(({ total }) => total),
    scale,
  );
  const results = participants.flatMap(({ result }) => result ?? []);
  const finished = participants.filter(({ status }) => status === "finished").length;
  const leftOut = participants.filter(({ playedByClock }) => playedByClock).length;
  const ifClock = <Cell,>(cell: Cell): Cell[] => (study.turnSeconds === null ? [] : [cell]);
  return (
    <>
      <h2>
        {makeNumber(study.enrolled)} of {makeNumber(study.limit)} enrolled, and {makeNumber(finished)}{" "}
        finished
      </h2>
      {pooled && (
        <p>
          Together they have{" "}
          <b>
            <RateFigure rate={pooled} /> {unit}
          </b>{" "}
          over {count(pooled.hands, "hand")}
          {pooled.estimator && `, with ${LUCK_REMOVED[pooled.estimator]} removed`}. The 95% interval is taken
          over {study.paired ? count(pooled.groups, "pair") : count(pooled.groups, "person", "people")}, and
          not over hands.
        </p>
      )}
      {leftOut > 0 && (
        <p>
          The pooled rate leaves out {count(leftOut, "person", "people")} for whom the clock played too much.
        </p>
      )}
      {pending && <p class="notice">The latest hands are still being analysed.</p>}
      {participants.length > 0 && (
        <DataTable
          label="Participants"
          headings={[
            "Participant",
            "Progress",
            ...ifClock("Timeouts"),
            "Total",
            `Adjusted ${unit}`,
            "Completion code",
          ]}
          rows={participants.map(
            ({
              code,
              match,
              pair,
              status,
              paused,
              hands,
              timeouts,
              playedByClock,
              total,
              result,
              completionCode,
            }) => [
              <>
                <a href={matchPath({ _id: match }, "result")}>{code}</a>{" "}
                {pair !== null && <span class="aside muted">pair {pair}</span>}
              </>,
              <>
                {makeNumber(hands)} of {makeNumber(study.hands)}{" "}
                <span class="aside muted">{paused ? "paused" : lowerFirst(STATUS_LABELS[status])}</span>
              </>,
              ...ifClock(
                <>
                  {makeNumber(timeouts)} {playedByClock && <span class="aside muted">(left out)</span>}
                </>,
              ),
              <b class={trend(total)}>{print(total)}</b>,
              result ? <RateFigure rate={result} column={results} /> : "–",
              completionCode ?? "–",
            ],
          )}
        />
      )}
    </>
  );
}

function Confirmed({ label, path, effect }: { label: string; path: string; effect: string }): JSX.Element {
  return (
    <details>
      <summary>{label} the study</summary>
      <form class="lone-button" method="post" action={path}>
        <p>{effect}</p>
        <button type="submit" class="danger">
          {label} it
        </button>
      </form>
    </details>
  );
}
