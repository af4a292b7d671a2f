import { randomInt } from "node:crypto";
import { type LoggedStrategy, logName, makeLogHeader } from "../../core/histories/acpc-log/format.ts";
import type { Game } from "../../core/poker/game.ts";
import { numberRepeats } from "../../core/poker/names.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { findShippedGame, identifyGame } from "../../core/poker/shipped-games.ts";
import { Contest, type ContestPlan } from "../../core/results/contest/contest.ts";
import type { LogWriter } from "../../core/results/contest/log.ts";
import { outcomeOf } from "../../core/results/contest/outcome.ts";
import type { Job } from "../../core/results/contest/parts.ts";
import { type Field, schedule } from "../../core/results/contest/schedule.ts";
import type { Goal } from "../../core/results/contest/stopping.ts";
import { findBots, type ListedBot } from "../bots/catalogue.ts";
import { ProgramNotes } from "../bots/program-notes.ts";
import type { ProgramOptions } from "../bots/program-options.ts";
import { interruption, UsageError } from "../exit.ts";
import { LateLog } from "../log-file.ts";
import { printable } from "../results-report.ts";
import { progressBar, StatusLine } from "../status-line.ts";
import { timeLimitsOf } from "../time-limits.ts";
import { EarlierLog } from "./earlier-log.ts";
import { LocalJob } from "./local-job.ts";
import { outcomeJson, outcomeText, sizeText } from "./report.ts";
import { asksForRanges, type Entrant, entrantOf, type JobSetup } from "./setup.ts";
import type { ThreadJob } from "./thread-job.ts";

export interface MatchOptions extends ProgramOptions, Goal {
  readonly game?: string;
  readonly aivat: boolean;
  readonly resume?: boolean;
  readonly seed?: number;
  readonly duplicate?: boolean;
  readonly adjust?: boolean;
  readonly jobs?: number;
  readonly log?: string;
  readonly json?: boolean;
  readonly bots?: string[];
}

export async function runMatch(named: readonly string[], options: MatchOptions): Promise<void> {
  const { game, bots } = await findBots(named, options);
  const { hands, precision, untilDecided, duplicate = false, jobs, aivat, resume } = options;
  if (resume && options.log === undefined) throw new UsageError("--resume needs the --log to go on from.");
  const log = options.log === undefined ? null : new LateLog(options.log, resume);
  const entrants = await entrantsOf(bots, game);
  const names = entrants.map(({ name }) => name);
  const field = { names, seats: game.players, duplicate };
  const earlier = resume && options.log ? new EarlierLog(options.log) : null;
  const seed = earlier?.seedFor(field, entrants, options.seed) ?? options.seed ?? randomInt(2 ** 32);
  if (options.seed === undefined) console.error(`Playing with --seed ${seed}.`);
  if (earlier !== null)
    console.error(`Going on from the ${makeNumber(earlier.hands)} hands in ${options.log}.`);
  const programs = [...entrants.keys()].filter((entrant) => entrants[entrant].program !== null);
  // Adjusting would slow simple bots many times over, and costs little beside a strategy or a program.
  const { adjust = entrants.some(({ strategy, program }) => strategy !== null || program !== null) } =
    options;
  const plan = { game, names, programs, duplicate, seed, hands, precision, untilDecided, adjust };
  const setup = {
    game,
    hands,
    entrants,
    programOptions: options,
    adjust,
    aivat,
    keepsLog: log !== null,
    jobsGiven: jobs !== undefined,
  };
  await forecast(setup, field);
  const threads = await threadJobs(setup, jobs ?? 1);
  try {
    const writer = log === null ? undefined : logWriter(log, game, entrants, options);
    const workers = threads.length > 0 ? threads : [new LocalJob(setup)];
    await playAndReport(
      plan,
      workers.map((job) => earlier?.replayingIn(job, field) ?? job),
      writer && (earlier?.continuedBy(writer, hands) ?? writer),
      options,
    );
  } finally {
    await Promise.all(threads.map((thread) => thread.close()));
    log?.close();
  }
}

function entrantsOf(bots: readonly ListedBot[], game: Game): Promise<Entrant[]> {
  if (bots.length < game.players) {
    throw new UsageError(
      `The game has ${game.players} seats. Name at least that many bots, not ${bots.length}.`,
    );
  }
  // A log knows players only by name, so a bot's second entry becomes `NAME-2`.
  const names = numberRepeats(
    bots.map(({ name }) => logName(printable(name))),
    "-",
  );
  return Promise.all(bots.map((bot, entrant) => entrantOf(names[entrant], bot, game)));
}

async function forecast(setup: JobSetup, field: Field): Promise<void> {
  for (const [entrant, { name, program }] of setup.entrants.entries()) {
    if (!program?.isPolicy) continue;
    const { playForecast } = await import("../bots/forecast.ts");
    const seatings = schedule(field, 0).flatMap((lineup) => lineup.seatings);
    const matches = seatings.filter(({ entrants }) => entrants.includes(entrant)).length;
    console.error(playForecast(name, setup.game, matches * setup.hands, asksForRanges(setup)));
  }
}

/** One job needs no thread, and starts sooner without loading the pool. */
async function threadJobs(setup: JobSetup, jobs: number): Promise<ThreadJob[]> {
  if (jobs === 1) return [];
  const { ThreadJob } = await import("./thread-job.ts");
  return Array.from({ length: jobs }, () => new ThreadJob(setup));
}

async function playAndReport(
  plan: ContestPlan,
  jobs: readonly Job[],
  log: LogWriter | undefined,
  { json, adjust }: MatchOptions,
): Promise<void> {
  const isRoundRobin = plan.names.length > plan.game.players;
  const notes = new ProgramNotes((line) => status.say(line));
  const contest = new Contest(plan, jobs, {
    log,
    onProgramEnd: (report) => notes.add(report),
    onFault({ entrants, fault }) {
      const table = entrants.map((entrant) => plan.names[entrant]).join(" v ");
      if (isRoundRobin) status.say(`WARNING: ${table} was not finished: ${fault?.reason}`);
    },
  });
  const { standings, mostHands } = contest;
  if (mostHands > plan.hands) console.error(sizeText(plan, contest));
  const status = new StatusLine(
    process.stderr,
    progressBar(mostHands, () => standings.hands),
    { terminalOnly: true },
  );
  const signal = interruption();
  signal.addEventListener("abort", () => contest.interrupt());
  try {
    await contest.play();
  } finally {
    status.close();
    notes.finish();
    if (standings.hands > 0 || signal.aborted || isRoundRobin) {
      if (contest.ending === null && standings.hands < mostHands)
        console.error(`Stopped after ${standings.hands} of ${mostHands} hands.`);
      const outcome = outcomeOf(plan, contest);
      console.log(
        json ? outcomeJson(outcome, plan, notes.json) : outcomeText(outcome, plan, adjust === undefined),
      );
    }
  }
  const faults = standings.tables.flatMap(({ fault }) => fault ?? []);
  if (faults.length === 0 || signal.aborted) return;
  if (!isRoundRobin) throw new Error(faults[0].reason);
  const culprits = [...new Set(faults.map(({ entrant }) => plan.names[entrant]))].join(" and ");
  throw new Error(`${culprits} failed, at ${faults.length} of the ${standings.tables.length} tables.`);
}

function logWriter(
  file: LateLog,
  game: Game,
  entrants: readonly Entrant[],
  options: MatchOptions,
): LogWriter {
  // A shipped game goes by its own name, whatever its file was called, so that `score` needs no `--game`.
  const shipped = findShippedGame(identifyGame(game).name);
  const gameName = shipped === undefined ? printable(options.game ?? "custom.game") : `${shipped.name}.game`;
  const strategiesOf = (names: readonly string[]): LoggedStrategy[] =>
    names.flatMap((player) => entrants.find(({ name }) => name === player)?.strategy ?? []);
  return {
    header: (names, seed) =>
      makeLogHeader(
        {
          name: names.join("."),
          game: gameName,
          hands: options.hands,
          seed,
          strategies: strategiesOf(names),
        },
        timeLimitsOf(options),
      ),
    write: (lines) => file.add(lines),
  };
}
