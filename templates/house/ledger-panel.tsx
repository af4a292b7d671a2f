import type { JSX } from "preact";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { hasEnded, isSocial, personAt } from "../../core/store/matches/document.ts";
import type { LedgerRow } from "../../core/store/matches/house.ts";
import { matchPath } from "../paths.ts";
import { DataTable } from "../results/data-table.tsx";
import type { Moment } from "../table/moment.ts";
import { nameOf } from "../table/story.ts";
import type { HouseView, Viewer } from "../table/view.ts";
import { trend } from "../wording.ts";
import { ownRow, ranked } from "./standing.ts";
import { TableForm } from "./table-form.tsx";
import { netText, placeText } from "./wording.ts";

/** Beside the felt: the ledger, and what the viewer can do about their seat and the game. */
export function LedgerPanel({ moment, house }: { moment: Moment; house: HouseView }): JSX.Element {
  const { view, ledger } = moment;
  const { match } = view;
  return (
    <section class="panel" id="ledger">
      <h2>
        {match.house?.format === "cash" ? "Ledger" : "Standings"}{" "}
        <a href={matchPath(match, "ledger.csv")}>CSV</a>
      </h2>
      <Ledger viewer={view} rows={ledger} />
      {!hasEnded(match) && (
        <div class="small-buttons">
          <SeatButtons {...moment} />
          <HostButtons viewer={view} house={house} />
        </div>
      )}
    </section>
  );
}

/** `withStacks` adds a cash game's stacks, for a page that has no felt to show them. */
export function Ledger({
  viewer,
  rows,
  withStacks = false,
}: {
  viewer: Viewer;
  rows: readonly LedgerRow[];
  withStacks?: boolean;
}): JSX.Element {
  const name = ({ player, status }: LedgerRow): JSX.Element => (
    <bdi class={status === "left" ? "muted" : undefined}>{nameOf(viewer, player)}</bdi>
  );
  if (viewer.match.house?.format === "tournament") {
    const cells = (row: LedgerRow): (JSX.Element | string)[] => [
      name(row),
      makeNumber(row.stack),
      row.place === null ? "–" : placeText(row.place),
    ];
    return (
      <DataTable label="Standings" headings={["Player", "Chips", "Place"]} rows={ranked(rows).map(cells)} />
    );
  }
  return (
    <DataTable
      label="Ledger"
      headings={["Player", "Bought in", "Cashed out", ...(withStacks ? ["Stack"] : []), "Net"]}
      rows={ranked(rows).map((row) => [
        name(row),
        makeNumber(row.boughtIn),
        makeNumber(row.cashedOut),
        ...(withStacks ? [makeNumber(row.stack)] : []),
        <b class={trend(row.net)}>{netText(row.net)}</b>,
      ])}
    />
  );
}

function SeatButtons(moment: Moment): JSX.Element | null {
  const { match } = moment.view;
  const own = ownRow(moment);
  if (own === undefined || own.seat === null || own.place !== null || match.house === undefined) return null;
  const { format, stakes } = match.house;
  const mayTopUp = format === "cash" && own.stack > 0 && own.stack < stakes.stack;
  return (
    <>
      {own.rebuying ? (
        <span class="hint">Your chips come before your next hand.</span>
      ) : (
        mayTopUp && (
          <TableForm match={match} page="rebuy" id="top-up">
            <button type="submit">Top up to {makeNumber(stakes.stack)}</button>
          </TableForm>
        )
      )}
      {isSocial(match) && own.status !== "sitting-out" && own.stack > 0 && (
        <TableForm match={match} page="sit-out" id="sit-out">
          <button type="submit">Sit out</button>
        </TableForm>
      )}
    </>
  );
}

function HostButtons({ viewer, house }: { viewer: Viewer; house: HouseView }): JSX.Element | null {
  const { match, hosts } = viewer;
  if (!house.standsInForHost || match.house === undefined) return null;
  const { paused, ending } = match.house;
  const away = [...match.seats.keys()].flatMap((player) => {
    const person = personAt(match, player);
    return person?.away && person.absence === undefined ? { player, seat: person.sitsAt } : [];
  });
  return (
    <>
      {away.map(({ player, seat }) => (
        <TableForm match={match} page="sit-out" id={`sit-out-${player}`}>
          <button type="submit" name="seat" value={String(seat)}>
            Sit {nameOf(viewer, player)} out
          </button>
        </TableForm>
      ))}
      {((hosts && isSocial(match)) || paused) && !ending && (
        <TableForm match={match} page="pause" id="pause">
          <button type="submit" name="paused" value={String(!paused)}>
            {paused ? "Resume" : "Pause"}
          </button>
        </TableForm>
      )}
      <a class="button" id="manage" href={matchPath(match, hosts ? "manage" : "end")}>
        {hosts ? "Manage…" : "End the game…"}
      </a>
    </>
  );
}
