import type { Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import type { NumberedHand } from "./packed-hands.ts";
import type { Span } from "./spool.ts";

/** A prime, small enough that a key times a card's range stays exact. */
const KEY_MODULUS = 2 ** 46 - 21;
const FINGERPRINT_MODULUS = 2n ** 53n - 111n;
const FINGERPRINT_FACTOR = 6_364_136_223_846_793_005n;
/** Two runs are taken for the same deals when chance would match them once in 2 to this power. */
const PROOF_BITS = 48;

/** A number for a hand's hole cards. With any unknown it is NaN, which equals no other. */
export function dealKey({ hole }: Hand): number {
  let key = 0;
  for (const cards of hole) {
    if (cards.length === 0) return Number.NaN;
    for (const card of cards) key = (key * 52 + card) % KEY_MODULUS;
  }
  return key;
}

/** Hands whose numbers never go down. */
interface Run {
  readonly start: number;
  end: number;
  /** A run of the same deals. Following these leads to the one run that stands for them all. */
  sameAs: Run | null;
}

/**
 * Finds which runs of hands had the same deals. It goes by the cards, since headers may be missing, and hide
 * or mistake the seed. A run leaves a fingerprint of its latest few deals at its end and at each hand number of up to
 * two significant digits, so that runs which start or stop at different hands still share one.
 */
export class ReplayFinder {
  readonly #runs: Run[] = [];
  readonly #fingerprints = new Map<number, Run>();
  readonly #dealsPerFingerprint: number;
  #latest: number[] = [];
  #number = Number.POSITIVE_INFINITY;
  #hands = 0;

  constructor({ players, holeCards, suits, ranks }: Game) {
    let bits = 0;
    for (let dealt = 0; dealt < players * holeCards; dealt++) bits += Math.log2(suits * ranks - dealt);
    this.#dealsPerFingerprint = Math.ceil(PROOF_BITS / bits);
  }

  add(number: number, deal: number): void {
    if (number < this.#number) {
      this.#recordFingerprint();
      this.#runs.push({ start: this.#hands, end: this.#hands, sameAs: null });
      this.#latest = [];
    }
    this.#runs[this.#runs.length - 1].end = ++this.#hands;
    if (number === this.#number) return;
    this.#number = number;
    if (this.#latest.push(deal) > this.#dealsPerFingerprint) this.#latest.shift();
    let digits = number;
    while (digits >= 100 && digits % 10 === 0) digits /= 10;
    if (digits < 100 && this.#latest.length === this.#dealsPerFingerprint) this.#recordFingerprint();
  }

  /** After the last hand: all the runs, with those of the same deals together. */
  groups(): Iterable<Span[]> {
    this.#recordFingerprint();
    const groups = new Map<Run, Span[]>();
    for (const run of this.#runs) {
      const group = groups.get(firstOf(run));
      if (group === undefined) groups.set(firstOf(run), [run]);
      else group.push(run);
    }
    return groups.values();
  }

  #recordFingerprint(): void {
    const run = this.#runs.at(-1);
    if (run === undefined || this.#latest.some(Number.isNaN)) return;
    const fingerprint = Number(
      this.#latest.reduce(
        (sum, deal) => (sum * FINGERPRINT_FACTOR + BigInt(deal)) % FINGERPRINT_MODULUS,
        BigInt(this.#number + 1),
      ),
    );
    const other = this.#fingerprints.get(fingerprint);
    if (other === undefined) this.#fingerprints.set(fingerprint, run);
    else if (firstOf(other) !== firstOf(run)) firstOf(run).sameAs = firstOf(other);
  }
}

/** Reads runs of the same deals in step, and gives the hands of each deal together. */
export function* replaysOf(runs: readonly Iterator<NumberedHand, undefined>[]): Generator<NumberedHand[]> {
  const heads = runs.map((run) => run.next().value);
  for (;;) {
    let lowest: NumberedHand | undefined;
    for (const head of heads)
      if (head !== undefined && head.number < (lowest?.number ?? Infinity)) lowest = head;
    if (lowest === undefined) return;
    const replays: NumberedHand[] = [];
    for (let at = 0; at < runs.length; at++) {
      for (let head = heads[at]; head !== undefined && isSameDeal(head, lowest); head = heads[at]) {
        replays.push(head);
        heads[at] = runs[at].next().value;
      }
    }
    yield replays;
  }
}

function isSameDeal(one: NumberedHand, other: NumberedHand): boolean {
  return one === other || (one.number === other.number && one.deal === other.deal);
}

function firstOf(run: Run): Run {
  return run.sameAs === null ? run : firstOf(run.sameAs);
}
