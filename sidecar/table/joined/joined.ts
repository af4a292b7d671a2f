import { PokerError, pokerError } from "../../../core/poker/errors.ts";
import { hideCards, isTurn, type MatchState } from "../../../core/poker/hand.ts";
import { makeBetting } from "../../../core/poker/notation/action.ts";
import { makeHand, parseMatchState } from "../../../core/poker/notation/state.ts";
import { rotatedSetup } from "../../../core/poker/setup.ts";
import { needsAdjustment } from "../../../core/results/luck/all-in.ts";
import type { Match } from "../../../core/store/matches/document.ts";
import type { MatchEnding } from "../../../core/store/matches/queries.ts";
import { duration } from "../../duration.ts";
import { PlayerProxy } from "../proxy.ts";
import type { Table } from "../table.ts";
import { mayJoin } from "./address-guard.ts";
import { DialError, dial } from "./dial.ts";

type JoinedSource = Extract<Match["source"], { kind: "joined" }>;

export const SIDECAR_GONE =
  "The sidecar that held the connection to the dealer stopped, and a joined match cannot outlive its connection.";

/** This is several times the most states that a ten-player match can send between two of one player's turns. */
const MAX_UNANSWERED_LINES = 2000;
const SAVE_WITHIN_MS = 20;

/** Plays a person's seat at someone else's dealer. The protocol ends a match only by closing the connection. */
export async function playJoined(table: Table, source: JoinedSource): Promise<MatchEnding> {
  const { match, signal, context } = table;
  const { joinAllowList, connectSeconds } = context.settings;
  if (match.epoch > 1) return aborted(SIDECAR_GONE);
  const socket = await dial(
    source,
    (address) => source.privateSite || mayJoin(address, joinAllowList),
    signal,
  ).catch((error: unknown) => (error instanceof DialError ? error : Promise.reject(error)));
  if (socket instanceof DialError) return aborted(socket.message);

  const remoteMatch = new RemoteMatch(table, `${source.host}:${source.port}`);
  return new Promise((resolve, reject) => {
    const silence = setTimeout(
      () => resolve(aborted(`Timed out: the dealer dealt no hand within ${duration(connectSeconds)}.`)),
      connectSeconds * 1000,
    );
    const proxy = new PlayerProxy(
      socket,
      {
        onLine(line) {
          clearTimeout(silence);
          const fault = remoteMatch.follow(line);
          if (fault !== null) table.abort(fault);
        },
        onClose: (error) => resolve(remoteMatch.ending(error)),
      },
      MAX_UNANSWERED_LINES,
    );
    table.proxies.set(0, proxy);
    table.onClose(() => {
      clearTimeout(silence);
      proxy.close();
      reject(signal.reason);
    });
  });
}

function aborted(reason: string): MatchEnding {
  return { status: "aborted", reason };
}

/** Works a match out from the states of one seat, which is seat 0 here. */
class RemoteMatch {
  readonly #table: Table;
  readonly #dealer: string;
  #last: MatchState | null = null;

  constructor(table: Table, dealer: string) {
    this.#table = table;
    this.#dealer = dealer;
  }

  /** Records a line, or gives the reason why the match cannot go on. It never quotes a server that is no dealer. */
  follow(line: string): string | null {
    if (!line.startsWith("MATCHSTATE:")) return this.#notADealer("sent something other than a MATCHSTATE");
    try {
      const state = parseMatchState(this.#table.game, line);
      this.#checkOrder(state);
      this.#record(state, line);
    } catch (error) {
      if (!(error instanceof PokerError)) throw error;
      return `The dealer's states do not fit the game that was chosen. ${error.message}`;
    }
    return null;
  }

  ending(error?: Error): MatchEnding {
    const { match, recorder } = this.#table;
    if (error) return aborted(this.#notADealer(error.message));
    if (this.#last === null) {
      return aborted(
        `${this.#dealer} closed the connection before dealing. It may not be an ACPC dealer, or the seat may be taken.`,
      );
    }
    if (this.#last.betting.actor !== null)
      return aborted("The dealer closed the connection in the middle of a hand.");
    const early = recorder.handsPlayed < (match.hands ?? 0);
    return {
      status: "finished",
      reason: early
        ? `The dealer ended the match early, after ${recorder.handsPlayed} of ${match.hands} hands.`
        : null,
    };
  }

  #notADealer(phrase: string): string {
    return `${this.#dealer} is not an ACPC dealer: it ${phrase}.`;
  }

  #checkOrder({ number, position, betting }: MatchState): void {
    const last = this.#last;
    if (last === null) return;
    const { game } = this.#table;
    if (last.betting.actor === null) {
      if (number <= last.number)
        throw pokerError("invalid_state", `Hand ${last.number} went on after it should have ended.`);
    } else if (number !== last.number) {
      throw pokerError("invalid_state", `Hand ${last.number} ended before it should have.`);
    } else if (
      position !== last.position ||
      !makeBetting(game, betting).startsWith(makeBetting(game, last.betting)) ||
      betting.moves.length <= last.betting.moves.length
    ) {
      throw pokerError("invalid_state", `A state of hand ${number} does not follow from the one before.`);
    }
  }

  #record(state: MatchState, line: string): void {
    const { game, match, recorder } = this.#table;
    const setup = rotatedSetup(game, game.players - state.position);
    const slices = match.seats.map((_, seat) => (seat === 0 ? line : null));
    this.#last = state;
    if (recorder.handsPlayed === match.hands) recorder.set({ hands: null });
    if (state.betting.actor === null) {
      recorder.addHand(this.#table.recordOf(setup, state, slices), needsAdjustment(game, state));
    }
    recorder.setTable({
      shown: makeHand(game, hideCards(game, state, null)),
      ...this.#table.seatingOf(setup),
      slices,
      deadline: null,
    });
    if (isTurn(state)) void recorder.save();
    else recorder.saveWithin(SAVE_WITHIN_MS);
  }
}
