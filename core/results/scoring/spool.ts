import { ScratchFile } from "../../histories/scratch-file.ts";
import { type NumberedHand, PackedHands } from "./packed-hands.ts";

/** Hands in the order written: from `start`, up to but not including `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** How many hands are in memory at once, when writing and over all readers. */
const BLOCK_HANDS = 16_384;

/**
 * Hands' results, kept so that the replays of a deal can be brought together wherever they stood: in one file,
 * in many, or in a pipe. What outgrows a block goes to a temporary file.
 */
export class Spool {
  readonly #players: number;
  readonly #block: PackedHands;
  #inBlock = 0;
  readonly #file = new ScratchFile();

  constructor(players: number) {
    this.#players = players;
    this.#block = new PackedHands(players, BLOCK_HANDS);
  }

  write(hand: NumberedHand): void {
    if (this.#inBlock === BLOCK_HANDS) this.#flush();
    this.#block.set(this.#inBlock++, hand);
  }

  /** Reads spans side by side, once all hands are written. */
  readers(spans: readonly Span[]): Iterator<NumberedHand, undefined>[] {
    if (this.#file.size > 0) this.#flush();
    return spans.map((span) => this.#read(span, Math.ceil(BLOCK_HANDS / spans.length)));
  }

  close(): void {
    this.#file.close();
  }

  *#read({ start, end }: Span, handsAtOnce: number): Generator<NumberedHand, undefined> {
    if (this.#file.size === 0) {
      for (let hand = start; hand < end; hand++) yield this.#block.get(hand);
      return;
    }
    const block = new PackedHands(this.#players, Math.min(handsAtOnce, end - start));
    for (let hand = start; hand < end; hand++) {
      const index = (hand - start) % block.length;
      if (index === 0) this.#file.read(block.numbers, hand * block.bytesPerHand);
      yield block.get(index);
    }
  }

  #flush(): void {
    this.#file.append(this.#block.first(this.#inBlock));
    this.#inBlock = 0;
  }
}
