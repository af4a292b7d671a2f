import { setMaxListeners } from "node:events";
import { SeatClock } from "../../core/acpc/seat-clock.ts";
import { SeatError } from "../../core/acpc/seat-error.ts";
import { Dealer } from "../../core/dealer/dealer.ts";
import { seededDeals } from "../../core/dealer/decks.ts";
import { playMatch } from "../../core/dealer/play.ts";
import { matchFormat } from "../../core/formats/match.ts";
import {
  type LogHeader,
  logName,
  makeLogHeader,
  makeScoreLine,
} from "../../core/histories/acpc-log/format.ts";
import { quote } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { interruption, UsageError } from "../exit.ts";
import { loadGame } from "../game-file.ts";
import { LogFile, stateLine } from "../log-file.ts";
import { type TimeOptions, timeLimitsOf } from "../time-limits.ts";
import { Diagnostics } from "./diagnostics.ts";
import { PlayerFault, Seats } from "./seats.ts";
import { makeTransaction, replayTransactions } from "./transactions.ts";

/** Named by the reference dealer's letters: see `cli/commands/dealer.ts`. */
export interface DealerFlags extends TimeOptions {
  readonly host?: string;
  readonly p?: readonly number[];
  readonly f?: boolean;
  readonly q?: boolean;
  readonly l?: boolean;
  readonly T?: boolean;
  readonly a?: boolean;
}

interface DealerRun {
  readonly header: LogHeader;
  readonly flags: DealerFlags;
  readonly names: readonly string[];
  readonly dealer: Dealer;
  readonly seats: Seats;
  readonly diagnostics: Diagnostics;
}

export async function runDealer(
  header: LogHeader,
  players: readonly string[],
  flags: DealerFlags,
): Promise<void> {
  const game = await loadGame(header.game);
  const names = seatNames(game, players);
  const deal = seededDeals(game, header.seed);
  const dealer = new Dealer({ format: matchFormat(game, header.hands, { fixedPositions: flags.f }), deal });
  const diagnostics = new Diagnostics(flags.q === true);
  const interrupted = interruption();
  const over = new AbortController();
  interrupted.addEventListener("abort", () => over.abort());
  setMaxListeners(0, over.signal);
  const seats = new Seats({ game, hands: header.hands }, diagnostics, over.signal);
  try {
    await dealMatch({ header, flags, names, dealer, seats, diagnostics });
  } catch (error) {
    if (interrupted.aborted) return;
    const fault = error instanceof SeatError ? seats.fault : error;
    if (!(fault instanceof PlayerFault)) throw error;
    diagnostics.say(fault.message);
    process.exitCode = 1;
  } finally {
    over.abort();
    diagnostics.flush();
  }
}

async function dealMatch({ header, flags, names, dealer, seats, diagnostics }: DealerRun): Promise<void> {
  const limits = timeLimitsOf(flags);
  const clocks = names.map(() => new SeatClock(limits, header.hands));
  if (flags.T && flags.a) await replayTransactions(`${header.name}.tlog`, dealer, clocks);
  // The ports come first, so that a second dealer started by mistake does not empty the first one's files.
  const ports = await seats.listen(flags.host, flags.p ?? []);
  const log = flags.l ? null : new LogFile(`${header.name}.log`, flags.a);
  const transactions = flags.T ? new LogFile(`${header.name}.tlog`, flags.a) : null;
  log?.add(makeLogHeader(header, limits));
  log?.flush();
  console.log(ports.join(" "));
  diagnostics.say(makeLogHeader(header, limits));

  const players = await seats.fill(clocks, flags);
  diagnostics.mark("STARTED");
  let askedAt = 0;
  await playMatch(dealer, players, {
    onWait() {
      if (transactions !== null) askedAt = performance.now();
    },
    onAction(_, action) {
      transactions?.add(makeTransaction(action, dealer.hand.number, askedAt));
      transactions?.flush();
    },
    onHand(hand, payoffs, setup) {
      log?.add(stateLine(setup, names, hand, payoffs));
      // The log is flushed now, because a match that is resumed from its transactions does not log their hands again.
      if (transactions !== null) log?.flush();
      diagnostics.reportClocks(hand.number, clocks);
      // A client may leave once it has played its last action.
      if (seats.fault !== null && !dealer.finished) throw seats.fault;
    },
  });

  diagnostics.mark("FINISHED");
  const score = makeScoreLine({ values: dealer.totals, names });
  log?.add(score);
  log?.close();
  transactions?.close();
  diagnostics.say(score);
  console.log(score);
}

/**
 * The names by seat. Surplus names are dropped, as the reference dealer does. A name that would break a log's line is
 * changed, with a warning.
 */
function seatNames(game: Game, players: readonly string[]): string[] {
  if (players.length < game.players) {
    throw new UsageError(`The game has ${game.players} seats. Give a name for each, not ${players.length}.`);
  }
  return players.slice(0, game.players).map((name) => {
    if (!/[|:\p{Cc}]| #/u.test(name)) return name;
    console.error(`WARNING: the name ${quote(name)} would break the log, so it is written ${logName(name)}`);
    return logName(name);
  });
}
