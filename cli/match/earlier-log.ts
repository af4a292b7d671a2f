// The log of a contest that was stopped, from which `--resume` goes on.
import { existsSync, readFileSync, truncateSync } from "node:fs";
import { type LogHeader, parseLoggedStrategy, parseLogHeader } from "../../core/histories/acpc-log/format.ts";
import { quote } from "../../core/poker/errors.ts";
import type { LogWriter } from "../../core/results/contest/log.ts";
import type { EarlierHand, Job } from "../../core/results/contest/parts.ts";
import { type Field, schedule } from "../../core/results/contest/schedule.ts";
import { UsageError } from "../exit.ts";
import type { Entrant } from "./setup.ts";

/** What the log has of one seating's match. */
interface EarlierMatch {
  readonly header: LogHeader;
  readonly hands: Map<number, EarlierHand>;
  /** Whether its hands stand in order under one header, with no `SCORE` line yet. */
  isOpen: boolean;
}

const AIVAT_COMMENT = /^# aivat (\S+)$/;

/** It goes before a hand's line. AIVAT for a policy program cannot be worked out again without asking the program. */
export function aivatComment(values: readonly number[]): string {
  return `# aivat ${values.join("|")}`;
}

const keyOf = (name: string, seed: number): string => `${name} ${seed}`;

export class EarlierLog {
  readonly #path: string;
  readonly #matches = new Map<string, EarlierMatch>();
  /** By player. */
  readonly #versions = new Map<string, string>();
  /** Where the last whole `STATE` or `SCORE` line ends, and its match. Anything after it was cut short. */
  #end: { readonly bytes: number; readonly match?: EarlierMatch } = { bytes: 0 };

  constructor(path: string) {
    if (!existsSync(path)) throw new UsageError(`There is no log at ${path} to resume from.`);
    this.#path = path;
    const bytes = readFileSync(path);
    let [match, aivat]: [EarlierMatch?, number[]?] = [];
    for (
      let start = 0, end = bytes.indexOf("\n");
      end >= 0;
      start = end + 1, end = bytes.indexOf("\n", start)
    ) {
      const line = bytes.toString("utf8", start, end).trim();
      match = this.#readHeader(line) ?? match;
      if (match !== undefined && /^(?:STATE|SCORE):/.test(line)) {
        const number = Number(/^STATE:(\d+):/.exec(line)?.[1]);
        match.isOpen &&= number === match.hands.size;
        if (!Number.isNaN(number)) match.hands.set(number, { line, aivat });
        this.#end = { bytes: end + 1, match };
      }
      aivat = AIVAT_COMMENT.exec(line)?.[1].split("|").map(Number);
    }
    if (match === undefined) throw new UsageError(`${path} is not a log that match wrote.`);
  }

  get hands(): number {
    return this.#matches.values().reduce((sum, { hands }) => sum + hands.size, 0);
  }

  /** The contest's seed. Throws unless the log is that of these entrants, as they play today. */
  seedFor(field: Field, entrants: readonly Entrant[], given: number | undefined): number {
    const changed = entrants.find(
      ({ name, strategy }) => (this.#versions.get(name) ?? strategy?.version) !== strategy?.version,
    );
    if (changed !== undefined)
      throw new UsageError(`${changed.name} has another strategy than it had in ${this.#path}.`);
    const headers = [...this.#matches.values()].map(({ header }) => header);
    const fits = (seed: number): boolean => {
      const seatings = schedule(field, seed).flatMap((lineup) => lineup.seatings);
      const keys = new Set(seatings.map((each) => keyOf(nameOf(field, each.entrants), each.seed)));
      return this.#matches.keys().every((key) => keys.has(key));
    };
    const seed = (given === undefined ? [...new Set(headers.map((header) => header.seed))] : [given]).find(
      fits,
    );
    if (seed !== undefined) return seed;
    throw new UsageError(
      `${this.#path} is the log of another contest: it starts with ${quote(headers[0].name, 200)}, on seed ${headers[0].seed}. Give the same bots in the same order, and the same --seed and --duplicate.`,
    );
  }

  /** A job that is given the logged hands with each part. */
  replayingIn(job: Job, field: Field): Job {
    return {
      play: (part) => {
        const { seating, from, to } = part;
        const hands = this.#matches.get(keyOf(nameOf(field, seating.entrants), seating.seed))?.hands;
        return job.play({
          ...part,
          earlier: Array.from({ length: to - from }, (_, at) => hands?.get(from + at)),
        });
      },
      dismiss: (botSet) => job.dismiss(botSet),
      interrupt: () => job.interrupt(),
    };
  }

  /**
   * A writer that only adds to the file. The match that it ends with goes on where it stopped. Any other gets its header
   * again, and no `SCORE` line, since its hands then stand in two places.
   */
  continuedBy(writer: LogWriter, hands: number): LogWriter {
    let [header, mayScore, isUntouched] = ["", true, true];
    return {
      header: (names, seed) => {
        const match = this.#matches.get(keyOf(names.join("."), seed));
        const goesOn =
          isUntouched && match?.isOpen === true && match === this.#end.match && match.header.hands === hands;
        [header, mayScore] = [goesOn ? "" : writer.header(names, seed), goesOn || !match?.hands.size];
        return "";
      },
      write: (lines) => {
        if (lines === "" || (lines.startsWith("SCORE:") && !mayScore)) return;
        if (isUntouched) truncateSync(this.#path, this.#end.bytes);
        writer.write(header === "" ? lines : `${header}\n${lines}`);
        [header, isUntouched] = ["", false];
      },
    };
  }

  /** Gives the match that a line starts, if it starts one. */
  #readHeader(line: string): EarlierMatch | undefined {
    const strategy = parseLoggedStrategy(line);
    if (strategy !== null) this.#versions.set(strategy.player, strategy.version);
    const header = parseLogHeader(line);
    if (header === null) return undefined;
    const key = keyOf(header.name, header.seed);
    const match = this.#matches.get(key) ?? { header, hands: new Map(), isOpen: true };
    match.isOpen = match.hands.size === 0;
    this.#matches.set(key, match);
    return match;
  }
}

function nameOf({ names }: Field, entrants: readonly number[]): string {
  return entrants.map((entrant) => names[entrant]).join(".");
}
