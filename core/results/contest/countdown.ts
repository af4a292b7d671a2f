/** Counts the pieces of work that each of some things is waiting for. */
export class Countdown<Thing> {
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
