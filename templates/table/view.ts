import type { Advice } from "../../core/coach/advice.ts";
import type { Game } from "../../core/poker/game.ts";
import type { Hand } from "../../core/poker/hand.ts";
import type { Setup } from "../../core/poker/setup.ts";
import type { Decision } from "../../core/store/hands/document.ts";
import type { Chat } from "../../core/store/matches/chat.ts";
import type { Match } from "../../core/store/matches/document.ts";
import type { BlindsView } from "../../core/store/matches/house.ts";

/** Who is looking at which match. */
export interface Viewer {
  readonly match: Match;
  readonly seat: number | null;
  readonly hosts: boolean;
  readonly takesPart: boolean;
  /** Who has offered them a rematch. */
  readonly rematchFrom?: string | null;
}

/** A hand with just the cards that the viewer may see. */
export interface ShownHand {
  /** Its place in the match, from 0. */
  readonly index: number;
  readonly hand: Hand;
  readonly setup: Setup;
  /** By player: the match's totals before it. */
  readonly totals: readonly number[];
  readonly decisions?: readonly Decision[];
  /** When it ended, in milliseconds since 1970. */
  readonly at?: number;
}

/** One step of one hand, as a live table shows it. */
export interface Frame extends ShownHand {
  readonly step: number;
  /** The first step that screen readers have not announced yet. */
  readonly firstNewStep: number;
  /** Whether a later frame is ready, so that the page need not wait for the match to change. */
  readonly hasNextFrame: boolean;
  /** How many newer hands there are. */
  readonly handsAhead: number;
  /** The `MATCHSTATE` that the viewer is to answer, if any. */
  readonly turn: string | null;
  /** Whether it is the viewer's turn in a newer hand. */
  readonly turnAhead: boolean;
  readonly previous: ShownHand | null;
}

export interface HouseView {
  readonly blinds: BlindsView;
  /** Null if the viewer may not read it. */
  readonly chat: Chat | null;
  /** Whether the viewer has no seat, and could take one. */
  readonly maySit: boolean;
  /** Whether they are the host, or may act for a host who has gone. */
  readonly standsInForHost: boolean;
}

export interface TableView extends Viewer {
  /** The match's game. A hand's own is in its setup. */
  readonly game: Game;
  readonly origin: string;
  readonly isPrivate: boolean;
  readonly longPollSeconds: number;
  readonly sidecarShortage: "sidecar" | "capacity" | null;
  /** By seat: guests' links, which only the host is given. */
  readonly invitations: readonly (string | null)[];
  /** The one link that seats whoever opens it, while it can. */
  readonly sharedLink: string | null;
  /** Whether seats may still change hands. */
  readonly gathering: boolean;
  /** Whether the host may start without the empty seats. */
  readonly mayStartShort: boolean;
  /** The bots that the host may put in an empty seat. */
  readonly bots: readonly { readonly name: string }[];
  /** Present at a cash game or a tournament. */
  readonly house?: HouseView;
  /** Null until the first hand is dealt. */
  readonly frame: Frame | null;
  /** The coach on the hand that has just ended, if the viewer wants that. Null until it has been reviewed. */
  readonly advice?: readonly Advice[] | null;
}

/** An amount that the player has given, for a page that has to show it again. */
export interface EnteredBet {
  readonly amount?: string;
  readonly error?: string;
}
