import { makeScoreLine } from "../../histories/acpc-log/format.ts";
import { type Backlog, PartQueue } from "./backlog.ts";
import type { PlayedPart } from "./parts.ts";
import type { Seating } from "./schedule.ts";

export interface LogWriter {
  /** The comment lines that start the match of these players, by seat. */
  header(names: readonly string[], seed: number): string;
  /** Writes some lines, and a line end after the last. */
  write(lines: string): void;
}

interface LoggedMatch {
  readonly seed: number;
  readonly names: readonly string[];
  readonly queue: PartQueue;
  readonly totals: number[];
  hands: number;
  /** How many hands it should have had, once it will get no more. */
  due: number | null;
}

/** Writes each seating's match whole, one after another, as a dealer would have, in whatever order the parts come. */
export class ContestLog {
  readonly #writer: LogWriter;
  readonly #matches = new Map<Seating, LoggedMatch>();
  /** The last of these is the one being written. */
  readonly #unwritten: LoggedMatch[];
  #started = false;

  constructor(writer: LogWriter, names: readonly string[], seatings: readonly Seating[], backlog: Backlog) {
    this.#writer = writer;
    for (const seating of seatings) {
      this.#matches.set(seating, {
        seed: seating.seed,
        names: seating.entrants.map((entrant) => names[entrant]),
        queue: new PartQueue(backlog),
        totals: seating.entrants.map(() => 0),
        hands: 0,
        due: null,
      });
    }
    this.#unwritten = [...this.#matches.values()].reverse();
  }

  add(seating: Seating, { from, hands, totals, log }: PlayedPart): void {
    const match = this.#matchOf(seating);
    match.hands += hands;
    for (const [seat, chips] of totals.entries()) match.totals[seat] += chips;
    match.queue.put(from, hands, Buffer.from(log));
    this.#writeReady();
  }

  /** Notes that a seating will play no more. It gets a `SCORE` line if it has played the hands that were due. */
  finish(seating: Seating, due: number): void {
    this.#matchOf(seating).due ??= due;
    this.#writeReady();
  }

  #matchOf(seating: Seating): LoggedMatch {
    const match = this.#matches.get(seating);
    if (match === undefined) throw new Error("The seating is not one of this contest's.");
    return match;
  }

  #writeReady(): void {
    for (let match = this.#unwritten.at(-1); match !== undefined; match = this.#unwritten.at(-1)) {
      const { names, seed, queue, totals, hands, due } = match;
      for (const bytes of due === null ? queue.takeReady() : queue.takeAll()) {
        if (!this.#started) this.#writer.write(this.#writer.header(names, seed));
        this.#started = true;
        this.#writer.write(new TextDecoder().decode(bytes));
      }
      if (due === null) return;
      if (hands === due) this.#writer.write(makeScoreLine({ values: totals, names }));
      this.#started = false;
      this.#unwritten.pop();
    }
  }
}
