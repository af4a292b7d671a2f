import type { JSX } from "preact";
import { bigBlind } from "../../core/poker/game.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { finalPot, payoffsOf } from "../../core/poker/payoffs.ts";
import { gameOf, hasEnded } from "../../core/store/matches/document.ts";
import { Cards } from "../components/cards.tsx";
import { Layout, useScale } from "../components/layout.tsx";
import { matchPath } from "../paths.ts";
import { awardsOf, storyOf } from "../table/story.ts";
import type { ShownHand, Viewer } from "../table/view.ts";
import { listOf, signedColumn, trend, unsignedColumn } from "../wording.ts";
import { DataTable } from "./data-table.tsx";
import { Pager } from "./pager.tsx";
import { ResultsHeader } from "./results-header.tsx";

interface HistoryProps {
  readonly viewer: Viewer;
  readonly hands: readonly ShownHand[];
  readonly page: number;
  readonly pages: number;
  readonly byPot: boolean;
}

export function HistoryPage({ viewer, hands, page, pages, byPot }: HistoryProps): JSX.Element {
  const { match, seat } = viewer;
  const scale = useScale(gameOf(match));
  const path = matchPath(match, "hands");
  // Where amounts are shown in big blinds, each hand is counted in its own.
  const inScale = ({ setup }: ShownHand, chips: number): number =>
    scale.units === "bb" ? (chips * scale.bigBlind) / bigBlind(setup.game) : chips;
  const printPayoff = signedColumn(
    hands.flatMap((shown) => payoffsOf(shown.hand).map((chips) => inScale(shown, chips))),
    scale,
  );
  const printPot = unsignedColumn(
    hands.map((shown) => inScale(shown, finalPot(shown.hand.betting))),
    scale,
  );
  const rows = hands.map((shown) => {
    const { hand, own, names } = storyOf(viewer, shown, scale);
    const payoffs = payoffsOf(hand);
    const winners = awardsOf(hand).at(0)?.winners ?? [];
    const subject = own ?? winners.at(0) ?? 0;
    const wasOut = own === null && seat !== null;
    return [
      <a href={`${path}/${shown.index + 1}`}>Hand {makeNumber(shown.index + 1)}</a>,
      <span class="card-groups">
        <Cards cards={wasOut ? [] : hand.hole[subject]} small />
        <Cards cards={hand.board} small />
      </span>,
      wasOut ? (
        "Not dealt in"
      ) : (
        <b class={trend(payoffs[subject])}>{printPayoff(inScale(shown, payoffs[subject]))}</b>
      ),
      printPot(inScale(shown, finalPot(hand.betting))),
      listOf(winners.map((position) => names[position])),
    ];
  });
  const headings = [
    "Hand",
    seat === null ? "Winner's cards, and board" : "Your cards, and board",
    seat === null ? "Won" : "Your result",
    "Pot",
    "Winner",
  ];
  return (
    <Layout title={`Hands · ${match.name}`}>
      <ResultsHeader viewer={viewer} current="hands" />
      {hands.length === 0 ? (
        <p class="panel empty">No hand has been finished yet.</p>
      ) : (
        <section class="panel">
          <p class="links">
            {byPot ? <a href={path}>In order of play</a> : <b>In order of play</b>}
            {byPot ? <b>Biggest pots first</b> : <a href={`${path}?sort=pot`}>Biggest pots first</a>}
          </p>
          <DataTable label="Hands" headings={headings} rows={rows} />
          <Pager page={page} pages={pages} href={(to) => `${path}?${byPot ? "sort=pot&" : ""}page=${to}`} />
          {viewer.takesPart &&
            ((!hasEnded(match) && match.run === undefined) || match.foldedCards === "private") && (
              <p class="hint">
                {match.foldedCards === "private" ? "In this match" : "Until the match ends"}, you see only the
                cards that you were shown.
              </p>
            )}
        </section>
      )}
    </Layout>
  );
}
