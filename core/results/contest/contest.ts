import type { Game } from "../../poker/game.ts";
import { Backlog } from "./backlog.ts";
import { ContestLog, type LogWriter } from "./log.ts";
import { blocksOf, type HandRange, type Job, nextPartSize, type ProgramReport } from "./parts.ts";
import { type Seating, schedule } from "./schedule.ts";
import { Standings } from "./standings.ts";
import { type Goal, type GoalMet, goalMet, stagesOf } from "./stopping.ts";
import type { ContestTable } from "./table.ts";

export interface ContestPlan extends Goal {
  readonly game: Game;
  /** By entrant. */
  readonly names: readonly string[];
  readonly duplicate: boolean;
  /** Whether its jobs remove more luck than that of all-ins. */
  readonly adjust?: boolean;
  readonly seed: number;
  /** The entrants that are programs, of which only so many can be kept running. */
  readonly programs: readonly number[];
}

export interface ContestListener {
  readonly log?: LogWriter;
  onProgramEnd?(report: ProgramReport): void;
  /** Called once for a table, when it has stopped because of its `fault`. */
  onFault?(table: ContestTable): void;
}

/** Bots that play a seating's match or, where several sets take turns at it, some blocks of it. */
interface BotSet {
  readonly id: number;
  readonly table: ContestTable;
  readonly seating: Seating;
  readonly turn: number;
  /** Where the bots are, while they are running. */
  job: Job | null;
  partSize: number;
}

/**
 * If more programs than this would sit idle between stages, they are ended after each stage and started again for the
 * next.
 */
const MAX_WAITING_PROGRAMS = 12;

/** Plays every seating of every table, on some jobs side by side, until its goal is met. */
export class Contest {
  readonly standings: Standings;
  /** Why it ended. It is null while the contest goes on, and stays null if it was interrupted or every table failed. */
  ending: GoalMet | "hands" | null = null;
  readonly #plan: ContestPlan;
  readonly #jobs: readonly Job[];
  readonly #listener: ContestListener;
  readonly #backlog = new Backlog();
  readonly #log: ContestLog | undefined;
  readonly #sets: BotSet[] = [];
  readonly #setsPerSeating: number;
  readonly #programsWait: boolean;
  #interrupted = false;

  constructor(plan: ContestPlan, jobs: readonly Job[], listener: ContestListener = {}) {
    const { game, names, duplicate, seed, programs } = plan;
    const lineups = schedule({ names, seats: game.players, duplicate }, seed);
    const seatings = lineups.flatMap((lineup) => lineup.seatings);
    this.#plan = plan;
    this.#jobs = jobs;
    this.#listener = listener;
    this.standings = new Standings(names.length, lineups, this.#backlog);
    this.#log = listener.log && new ContestLog(listener.log, names, seatings, this.#backlog);
    // A seating's match is split among several sets of bots only if there are more jobs than seatings.
    this.#setsPerSeating = Math.max(1, Math.floor(jobs.length / seatings.length));
    for (const table of this.standings.tables)
      for (const seating of table.seatings)
        for (let turn = 0; turn < this.#setsPerSeating; turn++)
          this.#sets.push({ id: this.#sets.length, table, seating, turn, job: null, partSize: 1 });
    const running = this.#sets.flatMap(({ seating }) =>
      seating.entrants.filter((at) => programs.includes(at)),
    );
    this.#programsWait = this.#sets.length <= jobs.length || running.length <= MAX_WAITING_PROGRAMS;
  }

  /** The hands of all tables together, if it goes on to the end. */
  get mostHands(): number {
    return (this.#sets.length / this.#setsPerSeating) * this.#plan.hands;
  }

  /** However it ends, the standings and the log then hold all that was played, and no bot is left running. */
  async play(): Promise<void> {
    const { standings } = this;
    let dealt = 0;
    try {
      for (const stage of stagesOf(this.#plan, this.#plan.game.players)) {
        dealt = stage.to;
        await this.#playStage(stage);
        const playing = new Set(standings.tables.flatMap(({ entrants, fault }) => (fault ? [] : entrants)));
        if (this.#interrupted || playing.size === 0) return;
        // Once a table has failed, the players have met different opponents, and no lead decides anything.
        const untilDecided = this.#plan.untilDecided && standings.tables.every(({ fault }) => !fault);
        this.ending = goalMet({ ...this.#plan, untilDecided }, this.#plan.game, standings.tally, [
          ...playing,
        ]);
        if (this.ending !== null) return;
      }
      this.ending = "hands";
    } finally {
      await Promise.allSettled(this.#sets.map((set) => this.#dismiss(set)));
      for (const { seating } of this.#sets) this.#log?.finish(seating, dealt);
      this.#backlog.close();
    }
  }

  interrupt(): void {
    this.#interrupted = true;
    for (const job of this.#jobs) job.interrupt();
  }

  async #playStage(stage: HandRange): Promise<void> {
    const waiting = new Set(this.#sets.filter(({ table }) => table.fault === null));
    const unfinished = new Countdown<ContestTable | Seating>(
      [...waiting].flatMap((set) => [set.table, set.seating]),
    );
    const errors: unknown[] = [];
    const work = async (job: Job): Promise<void> => {
      for (const set of waiting) {
        if (set.job !== null && set.job !== job) continue;
        const { table, seating } = set;
        waiting.delete(set);
        await this.#playShare(set, job, stage);
        const isLast = stage.to === this.#plan.hands || table.fault !== null;
        const hasProgram = seating.entrants.some((entrant) => this.#plan.programs.includes(entrant));
        if (isLast || (hasProgram && !this.#programsWait)) await this.#dismiss(set);
        if (unfinished.finish(seating) && isLast) this.#log?.finish(seating, stage.to);
        if (!unfinished.finish(table)) continue;
        this.standings.finishTable(table);
        if (table.fault !== null) this.#listener.onFault?.(table);
      }
    };
    const fail = (error: unknown): void => {
      errors.push(error);
      this.interrupt();
    };
    await Promise.all(this.#jobs.map((job) => work(job).catch(fail)));
    this.standings.finishStage();
    if (errors.length > 0) throw errors[0];
  }

  async #playShare(set: BotSet, job: Job, stage: HandRange): Promise<void> {
    const { table, seating } = set;
    for (let { from, to } of blocksOf(stage, set.turn, this.#setsPerSeating)) {
      while (from < to) {
        if (this.#interrupted || table.fault !== null) return;
        set.job = job;
        const start = performance.now();
        const part = await job.play({ botSet: set.id, seating, from, to: Math.min(to, from + set.partSize) });
        set.partSize = nextPartSize(part.hands, performance.now() - start);
        from += part.hands;
        this.standings.add(table, seating, part);
        this.#log?.add(seating, part);
      }
    }
  }

  async #dismiss(set: BotSet): Promise<void> {
    const { job } = set;
    set.job = null;
    for (const report of (await job?.dismiss(set.id)) ?? []) this.#listener.onProgramEnd?.(report);
  }
}

/** Counts the pieces of work that each of some things is waiting for. */
class Countdown<Thing> {
  readonly #left = new Map<Thing, number>();

  /** Each thing is listed once for each piece. */
  constructor(things: Iterable<Thing>) {
    for (const thing of things) this.#left.set(thing, (this.#left.get(thing) ?? 0) + 1);
  }

  /** Notes that a piece is done, and gives whether it was the thing's last. */
  finish(thing: Thing): boolean {
    const left = (this.#left.get(thing) ?? 0) - 1;
    this.#left.set(thing, left);
    return left === 0;
  }
}
