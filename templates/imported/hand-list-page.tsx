import type { ComponentChildren, JSX } from "preact";
import { PLACES, placeOf } from "../../core/histories/records/positions.ts";
import { type HandFilter, OUTCOMES, POT_CLASSES } from "../../core/results/histories/stored.ts";
import { stakeOf } from "../../core/results/histories/sums.ts";
import type { HandList, ListedHand } from "../../handlers/operations/views.ts";
import { Cards } from "../components/cards.tsx";
import { type SelectChoice, SelectField } from "../components/fields.tsx";
import { Layout } from "../components/layout.tsx";
import { DataTable } from "../results/data-table.tsx";
import { count, trend, upperFirst } from "../wording.ts";
import { OwnHandsHeader } from "./header.tsx";
import { handsPath } from "./paths.ts";
import { money } from "./wording.ts";

const ANY: SelectChoice = ["", "Any"];
const named = (values: readonly string[]): SelectChoice[] => [
  ANY,
  ...values.map((value): SelectChoice => [value, upperFirst(value)]),
];
const POTS = [ANY, ...POT_CLASSES.slice(1).map((least): SelectChoice => [`${least}`, `${least} bb or more`])];

export function HandListPage({ filter, ...list }: HandList & { filter: HandFilter }): JSX.Element {
  const { hands, hasOlder, hasNewer } = list;
  const form = { values: { ...filter, pot: filter.pot?.toString() }, errors: {} };
  return (
    <Layout title="Your imported hands">
      <OwnHandsHeader current="list" />
      <section class="panel">
        <form class="field-row filter" method="get" action="/hands/list">
          <SelectField form={form} name="position" label="Position" choices={named(PLACES)} />
          <SelectField form={form} name="pot" label="Pot" choices={POTS} />
          <SelectField form={form} name="result" label="Result" choices={named(OUTCOMES)} />
          <button type="submit">Filter</button>
        </form>
        <p class="hint" role="status">
          {count(list.count, "hand")}, the newest first.
        </p>
        {hands.length > 0 && (
          <>
            <DataTable
              label="Imported hands"
              headings={["Played", "Result", "Your cards, and board", "Pot", "Position", "Stake"]}
              rows={hands.map((hand) => rowOf(hand, filter))}
            />
            <nav class="pager" aria-label="Pages">
              {hasNewer && <a href={handsPath("list", filter)}>Newest</a>}
              {hasNewer && <a href={handsPath("list", filter, { after: hands[0].order })}>Newer</a>}
              {hasOlder && (
                <a href={handsPath("list", filter, { before: hands[hands.length - 1].order })}>Older</a>
              )}
            </nav>
          </>
        )}
      </section>
    </Layout>
  );
}

function rowOf({ id, record }: ListedHand, filter: HandFilter): ComponentChildren[] {
  const { owner, players, unit } = record;
  const own = owner === null ? null : players[owner];
  return [
    <a href={handsPath(id, filter)}>
      {record.time.slice(0, 16) || `Hand ${record.id.split("-")[0].slice(0, 12)}`}
    </a>,
    own === null ? "–" : <b class={trend(own.net)}>{money(own.net, unit, true)}</b>,
    <span class="card-groups">
      <Cards cards={own?.cards ?? []} small />
      <Cards cards={record.boards[0]} small />
    </span>,
    money(record.pot, unit),
    owner === null ? "–" : upperFirst(placeOf(record, owner)),
    stakeOf(record),
  ];
}
