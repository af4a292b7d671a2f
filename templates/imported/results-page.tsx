import type { ComponentChildren, JSX } from "preact";
import { isCurrency } from "../../core/histories/records/money.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import type { HistoryFigures, OwnerResult } from "../../core/results/histories/figures.ts";
import type { Import } from "../../core/store/imports/documents.ts";
import type { ImportsView } from "../../handlers/operations/views.ts";
import { Layout, Refresh } from "../components/layout.tsx";
import { When } from "../components/when.tsx";
import { DataTable } from "../results/data-table.tsx";
import { RateFigure, useTerms } from "../results/terms.tsx";
import { count, percent, trend, upperFirst } from "../wording.ts";
import { OwnHandsHeader } from "./header.tsx";
import { OwnerForm } from "./import-page.tsx";
import { handsPath } from "./paths.ts";
import { importSentence, money } from "./wording.ts";

interface ResultsProps extends ImportsView {
  /** The import that the player has just made or changed. */
  readonly latest: Import | undefined;
  /** Whether they have just deleted one. */
  readonly deleted: boolean;
}

export function OwnResultsPage({
  imports,
  results,
  pending,
  lacksSidecar,
  latest,
  deleted,
}: ResultsProps): JSX.Element {
  return (
    <Layout title="Your imported hands" head={pending && <Refresh seconds={1} />}>
      <OwnHandsHeader current="results" />
      {deleted && (
        <p class="notice good" role="status">
          The import has been deleted.
        </p>
      )}
      {lacksSidecar && (
        <p class="notice">Waiting for a sidecar: none is running. The import goes on when one starts.</p>
      )}
      {latest && (
        <p class={latest.step ? "notice" : "notice good"} role="status">
          <b>{latest.name}:</b> {importSentence(latest)} <a href={`/imports/${latest._id}`}>Details</a>
        </p>
      )}
      {latest?.summary?.cells.length === 0 && <OwnerForm found={latest} />}
      {imports.length === 0 && (
        <p class="panel empty">
          Nothing yet. Import the hands that your poker site saves, and this page has your results, your luck
          and a replay of each hand.
        </p>
      )}
      {results.map((result) => (
        <UnitPanel {...result} />
      ))}
      {imports.length > 0 && (
        <section class="panel">
          <h2>Imports</h2>
          <ul class="link-list">
            {imports.map((each) => (
              <li>
                <a href={`/imports/${each._id}`}>{each.name}</a>{" "}
                <span class="muted">
                  <When at={each.createdAt} clock />
                </span>
                <p class="hint">{importSentence(each)}</p>
              </li>
            ))}
          </ul>
        </section>
      )}
    </Layout>
  );
}

/** Each currency and each kind of chip has a panel of its own, since they cannot be added up. */
function UnitPanel(result: OwnerResult): JSX.Element {
  const { unit, hands, total, verdict, byPosition, byStake } = result;
  const terms = useTerms();
  const amount = `${money(Math.abs(100 * total), unit)}${isCurrency(unit) ? "" : ` in ${unit}`}`;
  const outcome =
    total === 0 ? `You are all square in ${unit}` : `You ${total > 0 ? "won" : "lost"} ${amount}`;
  return (
    <section class="panel">
      <h2 class="outcome">
        <b>
          {outcome} over {count(hands, "hand")}.
        </b>{" "}
        Your rate is{" "}
        <span class="figure">
          <RateFigure rate={result} /> {terms.unit}
        </span>
        .
      </h2>
      <p>
        <Luck {...result} /> {verdict}
        {byStake.length > 1 &&
          " Money counts your higher stakes for more and a rate does not, so the two can point different ways."}
      </p>
      <FiguresTable
        heading="Position"
        unit={unit}
        rows={byPosition.map((row) => [
          <a href={handsPath("list", { position: row.position })}>{upperFirst(row.position)}</a>,
          row,
        ])}
      />
      <FiguresTable heading="Stake" unit={unit} rows={byStake.map((row) => [row.stake, row])} />
      <p class="hint">
        Results are after rake. {terms.unit} is {terms.meaning}, with each hand in its own big blind, and has
        its 95% interval.
      </p>
    </section>
  );
}

function Luck({ unit, allIns, unvaluedAllIns, allInLuck, ...adjusted }: OwnerResult): JSX.Element {
  const { allInAdjustedMbbPerHand: mbbPerHand, allInAdjustedCi95: ci95 } = adjusted;
  const terms = useTerms();
  if (allIns === 0) return <>No all-in was left to the cards.</>;
  return (
    <>
      In {count(allIns - unvaluedAllIns, "all-in")}, luck {allInLuck < 0 ? "cost" : "gave"} you{" "}
      <b>{money(Math.abs(100 * allInLuck), unit)}</b>.{" "}
      {mbbPerHand === null ? (
        `In ${makeNumber(unvaluedAllIns)} more, a hand was not shown.`
      ) : (
        <>
          Without it, your rate is <RateFigure rate={{ mbbPerHand, ci95 }} /> {terms.unit}.
        </>
      )}
    </>
  );
}

interface FiguresProps {
  readonly heading: string;
  readonly unit: string;
  readonly rows: readonly (readonly [label: ComponentChildren, figures: HistoryFigures])[];
}

function FiguresTable({ heading, unit, rows }: FiguresProps): JSX.Element {
  const terms = useTerms();
  const rates = rows.map(([, figures]) => figures);
  return (
    <DataTable
      label={`${heading}, in ${unit}`}
      headings={[heading, "Hands", "Net", terms.unit, terms.entered, terms.raised, "Aggression", "Showdown"]}
      rows={rows.map(([label, figures]) => {
        const { voluntaryEntry, raise, aggression, showdown } = figures.rates;
        return [
          label,
          makeNumber(figures.hands),
          <b class={trend(figures.total)}>{money(100 * figures.total, unit, true)}</b>,
          <RateFigure rate={figures} column={rates} />,
          ...[voluntaryEntry, raise, aggression, showdown].map(percent),
        ];
      })}
    />
  );
}
