/** A job that has not come back this long after it was queued is taken to be lost. */
const LOST_AFTER_MS = 20_000;

interface Turns {
  /** The match whose job is queued or running. */
  current: string;
  since: number;
  /** The player's other matches that need work, in the order of their turns. */
  readonly waiting: Set<string>;
}

/**
 * Keeps one job in the queue for each player, however many matches they have. Every job takes about as long as any
 * other, so the queue then shares time equally between players. What it forgets in a crash is still in the store.
 */
export class PlayerRota {
  readonly #players = new Map<string, Turns>();

  /** Whether a match's job may run now. If not, it waits here for the player's next turns. */
  begin(player: string, match: string): boolean {
    const turns = this.#players.get(player) ?? { current: match, since: 0, waiting: new Set() };
    this.#players.set(player, turns);
    if (turns.current !== match && performance.now() - turns.since < LOST_AFTER_MS) {
      turns.waiting.add(match);
      return false;
    }
    turns.waiting.delete(match);
    turns.current = match;
    turns.since = performance.now();
    return true;
  }

  /** Ends a match's turn, and gives the player's match to queue next, if there is one. */
  end(player: string, match: string, hasMore: boolean): string | undefined {
    const turns = this.#players.get(player);
    if (turns === undefined) return hasMore ? match : undefined;
    if (hasMore) turns.waiting.add(match);
    const [next] = turns.waiting;
    if (next === undefined) this.#players.delete(player);
    turns.waiting.delete(next);
    turns.current = next;
    turns.since = performance.now();
    return next;
  }

  /** The player whose turn a match has, for a match that can no longer be read. */
  holderOf(match: string): string | undefined {
    for (const [player, { current }] of this.#players) if (current === match) return player;
    return undefined;
  }
}
