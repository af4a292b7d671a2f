/** An answer that takes this long inside the sidecar has stood in a queue. */
const SLOW_ANSWER_MS = 20;
/** The sidecar is strained when this share of the answers in one window are slow. */
const SLOW_SHARE = 0.25;
const WINDOW_MS = 500;
/** With fewer answers than this in a window, it is not the number of tables that makes them slow. */
const LEAST_ANSWERS = 20;
/** After a strained window, no match starts for this long. */
const HOLD_MS = 3000;
/** A new table adds its load only once it is played, so for this long only a few start in each window. */
const CAUTION_MS = 30_000;
const CAUTIOUS_STARTS = 5;

/** Decides from how quickly people are being answered whether the sidecar can take on new matches. */
export class Strain {
  #windowEnds = 0;
  readonly #answered = new Set<string>();
  #slowAnswers = 0;
  #starts = 0;
  #strainedAt = Number.NEGATIVE_INFINITY;

  /**
   * How long a player's action and the quick bots' replies took. Slow bots, agents and the store do not count. A
   * player counts once in a window, so that one who plays flat out cannot keep everyone else waiting.
   */
  noteAnswer(player: string, ms: number): void {
    this.#turnWindow();
    if (this.#answered.has(player)) return;
    this.#answered.add(player);
    if (ms > SLOW_ANSWER_MS) this.#slowAnswers++;
  }

  noteStart(): void {
    this.#starts++;
  }

  /** Whether new matches may have to wait. */
  get isCautious(): boolean {
    this.#turnWindow();
    return performance.now() - this.#strainedAt < CAUTION_MS;
  }

  /** How many new matches may start now. */
  get room(): number {
    if (!this.isCautious) return Number.POSITIVE_INFINITY;
    return performance.now() - this.#strainedAt < HOLD_MS ? 0 : Math.max(0, CAUTIOUS_STARTS - this.#starts);
  }

  #turnWindow(): void {
    const now = performance.now();
    if (now < this.#windowEnds) return;
    const answers = this.#answered.size;
    if (answers >= LEAST_ANSWERS && this.#slowAnswers >= SLOW_SHARE * answers)
      this.#strainedAt = this.#windowEnds;
    this.#answered.clear();
    this.#slowAnswers = this.#starts = 0;
    this.#windowEnds = now + WINDOW_MS;
  }
}
