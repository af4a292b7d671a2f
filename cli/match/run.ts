import { randomInt } from "node:crypto";
import { Dealer } from "../../core/dealer/dealer.ts";
import { seededDeals } from "../../core/dealer/decks.ts";
import type { Game } from "../../core/poker/game.ts";
import { numberRepeats } from "../../core/poker/names.ts";
import { logName, makeLogHeader, makeScoreLine } from "../../core/poker/notation/log/format.ts";
import { findShippedGame, identifyGame } from "../../core/poker/shipped-games.ts";
import { countSittings, type Sitting, schedule } from "../../core/results/contest/schedule.ts";
import { Standings } from "../../core/results/contest/standings.ts";
import { estimateHand, estimatorsFor } from "../../core/results/luck/estimators.ts";
import { registeredBots } from "../bots/bot-files.ts";
import { findBot, type ListedBot, listBots } from "../bots/catalogue.ts";
import { interruption, UsageError } from "../exit.ts";
import { loadGame } from "../game-file.ts";
import { LogFile } from "../log-file.ts";
import { printable } from "../results-report.ts";
import { stateLine } from "../state-line.ts";
import { progressBar, StatusLine } from "../status-line.ts";
import { type TimeOptions, timeLimitsOf } from "../time-limits.ts";
import { matchReport } from "./report.ts";
import { playSitting } from "./sitting.ts";

export interface MatchOptions extends TimeOptions {
  readonly game: string;
  readonly hands: number;
  readonly seed?: number;
  readonly duplicate?: boolean;
  readonly log?: string;
  readonly json?: boolean;
  readonly bots?: string[];
}

/** What all the sittings of one command share. */
interface Contest {
  readonly options: MatchOptions;
  readonly game: Game;
  readonly bots: readonly ListedBot[];
  readonly names: readonly string[];
  readonly standings: Standings;
  readonly log: LogFile | null;
  readonly progress: StatusLine;
  readonly signal: AbortSignal;
}

export async function runMatch(named: readonly string[], options: MatchOptions): Promise<void> {
  const game = await loadGame(options.game);
  if (named.length < game.players) {
    throw new UsageError(
      `The game has ${game.players} seats. Name at least that many bots, not ${named.length}.`,
    );
  }
  const listed = listBots(await registeredBots(options.bots));
  const bots = await Promise.all(named.map((nameOrPath) => findBot(listed, nameOrPath, game)));
  const names = distinctNames(bots);
  const field = { entrants: bots.length, seats: game.players, duplicate: options.duplicate === true };
  const log = options.log === undefined ? null : new LogFile(options.log);
  const signal = interruption();
  const seed = options.seed ?? randomInt(2 ** 32);
  if (options.seed === undefined) console.error(`Playing with --seed ${seed}.`);
  const standings = new Standings(game, field);
  const total = countSittings(field) * options.hands;
  const progress = new StatusLine(
    process.stderr,
    progressBar(total, () => standings.hands),
    { terminalOnly: true },
  );
  try {
    for (const sittings of schedule(field, seed)) {
      for (const sitting of sittings)
        await play({ options, game, bots, names, standings, log, progress, signal }, sitting);
      standings.finishTable();
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    progress.close();
    standings.finishTable();
    if (standings.hands > 0 || signal.aborted) {
      if (standings.hands < total) console.error(`Stopped after ${standings.hands} of ${total} hands.`);
      console.log(matchReport(game, names, standings, options.json === true));
    }
    log?.close();
  }
}

async function play(contest: Contest, { seed, entrants, botSeeds }: Sitting): Promise<void> {
  const { options, game, standings, log } = contest;
  const { hands } = options;
  const names = entrants.map((entrant) => contest.names[entrant]);
  const contenders = entrants.map((entrant, seat) => ({
    name: names[seat],
    bot: contest.bots[entrant],
    seed: botSeeds[seat],
  }));
  const dealer = new Dealer({ game, hands, deal: seededDeals(game, seed) });
  const header = { name: names.join("."), game: gameInHeader(game, options.game), hands, seed };
  const estimators = estimatorsFor({ game });
  standings.startSitting(entrants);
  await playSitting(dealer, contenders, {
    times: options,
    signal: contest.signal,
    onWarning: (warning) => contest.progress.say(warning),
    onHand(hand, payoffs) {
      const seats = payoffs.map((_, position) => dealer.seatAt(position, hand.number));
      standings.add(hand, payoffs, estimateHand(estimators, { hand, seats, payoffs }));
      if (log === null) return;
      if (hand.number === 0) log.add(makeLogHeader(header, timeLimitsOf(options)));
      log.add(stateLine(dealer, names, hand, payoffs));
    },
  });
  log?.add(makeScoreLine({ values: dealer.totals, names }));
}

/** A shipped game goes by its own name, whatever its file was called, so that `score` needs no `--game`. */
function gameInHeader(game: Game, given: string): string {
  const shipped = findShippedGame(identifyGame(game).name);
  return shipped === undefined ? printable(given) : `${shipped.name}.game`;
}

/** A log knows players only by name, so a bot's second entry becomes `NAME-2`. */
function distinctNames(bots: readonly ListedBot[]): string[] {
  return numberRepeats(
    bots.map(({ name }) => logName(printable(name))),
    "-",
  );
}
