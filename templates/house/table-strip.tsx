import type { ComponentChildren, JSX } from "preact";
import { hasEnded } from "../../core/store/matches/document.ts";
import { type BlindsView, whyWaiting } from "../../core/store/matches/house.ts";
import { LevelCountdown } from "../table/countdown.tsx";
import type { Moment } from "../table/moment.ts";
import { nameOf } from "../table/story.ts";
import type { HouseView } from "../table/view.ts";
import { count, trend } from "../wording.ts";
import { LatestMessage } from "./chat.tsx";
import { blindsText, netText } from "./wording.ts";

/** Between the scoreline and the felt: a tournament's next level, or else everyone's net, the viewer's first. */
export function TableStrip({ moment, house }: { moment: Moment; house: HouseView }): JSX.Element {
  const { view, ledger } = moment;
  const isOwn = (player: number): number => Number(player === view.seat);
  const seated = ledger.filter(({ seat, player }) => seat !== null || isOwn(player));
  const notice = noticeOf(moment, house);
  return (
    <div class="strip" id="strip">
      {notice && <b class="strip-notice">{notice}</b>}
      {house.blinds.level === null ? (
        <a href="#ledger">
          <span class="visually-hidden">Ledger: </span>
          {seated
            .toSorted((a, b) => isOwn(b.player) - isOwn(a.player))
            .map(({ player, net }) => (
              <span>
                <bdi>{nameOf(view, player)}</bdi> <b class={trend(net)}>{netText(net)}</b>
              </span>
            ))}
        </a>
      ) : (
        <span>{levelText(house.blinds)}</span>
      )}
      <LatestMessage view={view} />
    </div>
  );
}

/** What the host has asked for, and the hand in play is holding up. */
function noticeOf({ view: { match }, frame }: Moment, { blinds }: HouseView): string | null {
  if (hasEnded(match)) return null;
  if (match.house?.ending) return "Last hand";
  if (match.house?.paused) return whyWaiting(match) === "paused" ? "Paused" : "Pause after this hand";
  const changes =
    frame.handsAhead === 0 && blinds.level === null && blindsText(blinds) !== blindsText(frame.setup);
  return changes ? `Next hand: ${blindsText(blinds)}` : null;
}

function levelText({ level, next }: BlindsView): ComponentChildren {
  if (next === null) return `Level ${level}`;
  return (
    <>
      Level {level} · Next <b>{blindsText(next)}</b> in{" "}
      {next.inMs === null ? (
        count(next.inHands ?? 0, "hand")
      ) : (
        <LevelCountdown msLeft={next.inMs} running={next.running} />
      )}
    </>
  );
}
