import type { JSX } from "preact";
import { chipsAt, momentsOf, type RecordMoment } from "../../core/histories/records/moments.ts";
import { BOARD_SIZES, type HandRecord, isMove } from "../../core/histories/records/record.ts";
import { cardName } from "../../core/poker/hand-names.ts";
import type { HandFilter } from "../../core/results/histories/stored.ts";
import { stakeOf } from "../../core/results/histories/sums.ts";
import type { ListedHand } from "../../handlers/operations/views.ts";
import { Cards } from "../components/cards.tsx";
import { type Fact, Facts } from "../components/facts.tsx";
import { Layout } from "../components/layout.tsx";
import { KeyLink, StepControls } from "../results/step-links.tsx";
import { HOLDEM_ROUNDS } from "../rules.ts";
import { Felt, type SeatDrawing } from "../table/felt.tsx";
import { listOf, trend, upperFirst } from "../wording.ts";
import { handsPath } from "./paths.ts";
import { money, stepText } from "./wording.ts";

interface ReplayProps {
  readonly hand: ListedHand;
  readonly filter: HandFilter;
  /** Counted from 0. One past the end is the end. */
  readonly step: number;
}

/** An imported hand, told from its own record, so that it may have rake, straddles and several boards. */
export function RecordReplayPage({ hand: { id, record }, filter, step: wanted }: ReplayProps): JSX.Element {
  const moments = momentsOf(record);
  const step = Math.min(wanted, moments.length - 1);
  const moment = moments[step];
  const title = `${record.site} hand ${record.id}`;
  const paid = chipsAt(record, moment).reduce((sum, chips) => sum + chips.paid, 0);
  return (
    <Layout title={title} width="full">
      <h1 class="visually-hidden">{title}</h1>
      <div class="table-page">
        <div class="play replay">
          <p class="scoreline">
            <span>
              <b>{stakeOf(record)}</b>
            </span>
            <span>
              Step {step + 1} of {moments.length}
            </span>
            <a href={handsPath("list", filter)}>All hands</a>
          </p>
          <Felt
            seats={seatsAt(record, moment)}
            pot={money(moment.event === "result" ? record.pot : paid, record.unit)}
            sidePots={[]}
            board={record.boards[0].slice(0, BOARD_SIZES[moment.round])}
            boardSize={5}
            winningCards={new Set()}
            handIndex={0}
          />
          <StepControls
            sentence={sentenceAt(record, moment)}
            step={step}
            steps={moments.length}
            pathOf={(to) => handsPath(id, filter, { step: String(to + 1) })}
          />
        </div>
        <div class="side">
          <nav class="hand-nav" aria-label="Hands">
            <KeyLink label="Earlier hand" keyName="P" href={handsPath(`${id}/older`, filter)} />
            <KeyLink label="Later hand" keyName="N" href={handsPath(`${id}/newer`, filter)} />
          </nav>
          <section class="panel">
            <h2>This hand</h2>
            <div class="hand-log" id="hand-log" tabindex={0}>
              <ol>
                {moments
                  .slice(0, step + 1)
                  .map((each, at) => linesOf(record, each, moments[at - 1]?.steps ?? 0))}
              </ol>
            </div>
          </section>
          <AboutHand {...record} />
        </div>
      </div>
    </Layout>
  );
}

/** The owner is at the bottom. */
function seatsAt(record: HandRecord, moment: RecordMoment): SeatDrawing[] {
  const { players, steps, owner, unit } = record;
  const chips = chipsAt(record, moment);
  const isOver = moment.event === "result";
  const next = steps.slice(moment.steps).find(({ type }) => isMove(type));
  return players.map((_, turn) => {
    const position = ((owner ?? 0) + turn) % players.length;
    const { name, stack, cards, net } = players[position];
    const { paid, bet } = chips[position];
    const own = steps.slice(0, moment.steps).filter((step) => step.position === position);
    const folded = own.some(({ type }) => type === "fold");
    const wins = own.some(({ type }) => type === "collect");
    const toAct = next?.position === position && next.round === moment.round;
    const lastMove = own.findLast(({ type, round }) => isMove(type) && round === moment.round && !isOver);
    const label = toAct
      ? "To act"
      : wins
        ? "★ Wins"
        : folded
          ? "Folded"
          : paid === stack
            ? "All-in"
            : lastMove?.type;
    return {
      name,
      chips:
        stack === null ? `Put in ${money(paid, unit)}` : money(isOver ? stack + net : stack - paid, unit),
      marks: [folded && "folded", toAct && "to-act", wins && "winner"],
      hasButton: position === players.length - 1,
      cards: cards.toSorted((a, b) => b - a),
      backs: folded ? 0 : 2,
      tag: label && <span class={toAct ? "tag turn" : wins ? "tag won" : "tag"}>{upperFirst(label)}</span>,
      bet: bet > 0 ? money(bet, unit) : undefined,
      payoff: isOver && net !== 0 ? { text: money(net, unit, true), trend: trend(net) } : undefined,
    };
  });
}

function sentenceAt(record: HandRecord, { event, steps, round }: RecordMoment): string {
  const told = (index: number): string =>
    `${record.players[record.steps[index].position].name} ${stepText(record, index)}`;
  if (event === "deal") return "The cards are dealt.";
  if (event === "move") return told(steps - 1);
  if (event === "board") return `${HOLDEM_ROUNDS[round]}: ${listOf(newCards(record, round).map(cardName))}.`;
  const payments = record.steps.flatMap(({ type }, index) =>
    type === "collect" || type === "cash out" ? told(index) : [],
  );
  return payments.join(" ") || "Nobody wins anything: the pot is empty.";
}

/** What a moment adds to the story. `from` is the first step that has not been told. */
function linesOf(record: HandRecord, { event, steps, round }: RecordMoment, from: number): JSX.Element {
  const { players, boards, fees, unit } = record;
  return (
    <>
      {event === "result" &&
        boards.slice(1).map((board, at) => (
          <li class="round">
            Board {at + 2} <Cards cards={board} small />
          </li>
        ))}
      {record.steps.slice(from, steps).map(({ type, position }, at) => (
        <li class={event === "deal" ? "muted" : undefined}>
          <b>
            <bdi>{players[position].name}</bdi>
          </b>{" "}
          {stepText(record, from + at)} {type === "show" && <Cards cards={players[position].cards} small />}
        </li>
      ))}
      {(event === "deal" || event === "board") && (
        <li class="round">
          {HOLDEM_ROUNDS[round]} <Cards cards={newCards(record, round)} small />
        </li>
      )}
      {event === "result" && fees > 0 && <li class="muted">The house keeps {money(fees, unit)}.</li>}
    </>
  );
}

function newCards({ boards }: HandRecord, round: number): HandRecord["boards"][number] {
  return boards[0].slice(BOARD_SIZES[round - 1] ?? 0, BOARD_SIZES[round]);
}

function AboutHand({ site, id, table, time, unit, smallBlind, bigBlind }: HandRecord): JSX.Element {
  const facts: Fact[] = [
    ["Site", site],
    ["Number", id],
    ["Table", table],
    ["Played", time],
    ["Blinds", `${money(smallBlind, unit)}/${money(bigBlind, unit)}`],
  ];
  return (
    <section class="panel" aria-label="About this hand">
      <Facts facts={facts} />
    </section>
  );
}
