import type { JSX } from "preact";
import { BOT_FOR } from "../../core/bots/list.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import { type Address, hasEnded, isEmpty, type Seat, shownName } from "../../core/store/matches/document.ts";
import { ledgerOf, seatsAtTable, whyWaiting } from "../../core/store/matches/house.ts";
import { reasonOf } from "../../core/store/matches/leaving.ts";
import { CopyField } from "../components/fields.tsx";
import { SeatList } from "../components/seat-list.tsx";
import { SharedLink } from "../components/shared-link.tsx";
import { TableForm } from "../house/table-form.tsx";
import { matchPath } from "../paths.ts";
import { count } from "../wording.ts";
import type { TableView } from "./view.ts";

export function waitingSentence({ match, sidecarShortage }: TableView): string {
  const { source } = match;
  const empty = match.seats.filter(isEmpty).length;
  if (hasEnded(match)) return `The match ended before its first hand. ${reasonOf(match) ?? ""}`;
  if (sidecarShortage === "sidecar")
    return "Waiting for a sidecar: none is running. Play goes on when one starts.";
  if (sidecarShortage === "capacity")
    return "Waiting for room: the site is at capacity. Play starts by itself as soon as there is some.";
  if (source.kind === "imported") return "Importing the log…";
  if (source.kind === "joined")
    return "Waiting for the dealer, which deals once all its players have connected.";
  const waiting = whyWaiting(match);
  if (waiting === "start") return "The game starts when the host says so, or when every seat is filled.";
  if (waiting === "paused") return "The host has paused the game.";
  if (match.house !== undefined)
    return ledgerOf(match).filter(({ seat }) => seat !== null).length < 2
      ? "Waiting for a second player."
      : "Dealing…";
  return empty > 0
    ? `Waiting for ${count(empty, "more player")}. The match starts when every seat is filled.`
    : "Dealing…";
}

/** The table before its first hand. */
export function WaitingRoom({ view }: { view: TableView }): JSX.Element {
  const { match } = view;
  const open = !hasEnded(match);
  return (
    <section class="panel waiting-room" id="waiting-room">
      <h2>{open ? "Waiting room" : "No match"}</h2>
      <p class={open || match.leaver ? "notice" : "notice bad"}>{waitingSentence(view)}</p>
      {match.detail && view.hosts && <pre>{match.detail}</pre>}
      {view.sharedLink && (view.gathering || view.house) && (
        <SharedLink match={match} id="shared-link" link={view.sharedLink} />
      )}
      {open && view.hosts && view.gathering && (view.sharedLink || view.house) && <StartSooner view={view} />}
      {open && (
        <SeatList
          match={match}
          own={view.seat}
          more={(seat, index, isOwn) =>
            isEmpty(seat)
              ? (!view.sharedLink || seat.kind === "agent") && <EmptySeat view={view} index={index} />
              : !isOwn && <Remove view={view} seat={seat} index={index} />
          }
        />
      )}
      {open && view.isPrivate && view.hosts && match.seats.some(isEmpty) && (
        <p class="hint">
          Only this machine can reach this site. To let others in, start it with <code>--host 0.0.0.0</code>{" "}
          and open it by the machine's name.
        </p>
      )}
      <div class="form-actions">
        {view.house?.maySit && (
          <TableForm match={match} page="sit">
            <button type="submit" class="primary">
              Sit down
            </button>
          </TableForm>
        )}
        {open && view.house && view.hosts && (
          <a class="button" href={matchPath(match, "manage")}>
            Manage…
          </a>
        )}
        <a class="button" href={open && view.takesPart ? matchPath(match, "leave") : "/"}>
          {open && view.takesPart
            ? view.hosts && !view.house
              ? "Call the match off"
              : "Leave"
            : "Go to the home page"}
        </a>
      </div>
    </section>
  );
}

/** The host's ways to stop waiting. */
function StartSooner({ view }: { view: TableView }): JSX.Element {
  const { match } = view;
  const present = seatsAtTable(match).filter(({ entry }) => !isEmpty(entry)).length;
  return (
    <>
      {view.mayStartShort && present > 1 && (
        <form class="lone-button" method="post" action={matchPath(match, "start")}>
          <button type="submit" class="primary">
            Start with {present} players
          </button>
        </form>
      )}
      <BotButtons view={view} page="fill" label="Fill the empty seats with a bot:" />
    </>
  );
}

function BotButtons({
  view: { match, bots },
  page,
  label,
}: {
  view: TableView;
  page: string;
  label: string;
}): JSX.Element | null {
  if (bots.length === 0) return null;
  return (
    <form class="give-seat" method="post" action={matchPath(match, page)}>
      <span class="hint">{label}</span>
      {bots.map(({ name }) => (
        <button type="submit" name="bot" value={name}>
          {name}
        </button>
      ))}
    </form>
  );
}

function Remove({ view, seat, index }: { view: TableView; seat: Seat; index: number }): JSX.Element | null {
  if (!view.hosts || !view.gathering || seat.kind === "agent") return null;
  return (
    <form class="remove" method="post" action={matchPath(view.match, `seats/${index}/remove`)}>
      <button type="submit" class="link" aria-label={`Remove ${shownName(seat)}`}>
        Remove
      </button>
    </form>
  );
}

function EmptySeat({ view, index }: { view: TableView; index: number }): JSX.Element {
  const { match, invitations } = view;
  const seat = match.seats[index];
  // At a cash game, a seat's own link was for the first to sit there.
  const link = isEmpty(seat) && invitations[index];
  return (
    <>
      {link && (
        <CopyField
          id={`invitation-${index}`}
          label="Send this link to your guest. It works once."
          text={link}
        />
      )}
      {seat.kind === "agent" && seat.address && view.takesPart && (
        <AgentAddress view={view} index={index} address={seat.address} />
      )}
      <BotButtons view={view} page={`seats/${index}`} label="Or seat a bot:" />
    </>
  );
}

export function AgentAddress({
  view,
  index,
  address,
}: {
  view: TableView;
  index: number;
  address: Address;
}): JSX.Element {
  const { name } = identifyGame(view.game);
  return (
    <>
      <p>
        Connect an ACPC client to host <code>{address.host}</code>, port <code>{address.port}</code>, with{" "}
        <a href={matchPath(view.match, "game")}>this game definition</a>.
      </p>
      <CopyField
        id={`command-${index}`}
        label="For example, with the definition in the current folder:"
        text={`acpc-poker bot ${BOT_FOR.anyGame} --game ${name}.game ${address.host} ${address.port}`}
      />
    </>
  );
}
