import type { Collection } from "../collection.ts";

/** The document that the store is asked to write its time in. */
export interface ClockReading {
  readonly _id: "clock";
  readonly now: Date;
}

/** Follows the database's own clock, which stamps the changes and may be set back. */
export class StoreClock {
  readonly #readings: Collection<ClockReading>;
  /** The store's time less `performance.now()`. It errs low, by the time that a reply takes. */
  #offset = Number.POSITIVE_INFINITY;

  constructor(readings: Collection<ClockReading>) {
    this.#readings = readings;
  }

  /** In milliseconds since 1970, and infinite until the first reading. */
  now(): number {
    return performance.now() + this.#offset;
  }

  /** Keeps the last reading if the store refuses the write, as it does when it is full. */
  async read(): Promise<void> {
    const reading = await this.#readings
      .findOneAndUpdate(
        { _id: "clock" },
        { $currentDate: { now: true } },
        { upsert: true, returnDocument: "after" },
      )
      .catch(() => null);
    if (reading !== null) this.#offset = reading.now.getTime() - performance.now();
  }
}
