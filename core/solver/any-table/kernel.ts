import { MAX_PLAYERS } from "../../poker/game.ts";
import type { RoundBets } from "../betting/tree.ts";
import { instantiate } from "../kernel/kernel.ts";
import type { Table } from "./table.ts";

/** What `assembly/` exports. Its comments give the contracts. */
interface Exports {
  setRoom(address: number): void;
  seatsAddress(): number;
  betsAddress(): number;
  keysAddress(): number;
  menuAddress(): number;
  holdingsAddress(): number;
  setTable(players: number, first: number, antes: number): void;

  beginHand(): void;
  replayMove(position: number, round: number, action: number): void;
  decide(position: number, round: number, boardGroup: number, boardClass: number): number;
  playMove(action: number): void;
  actorNow(): number;
  roundNow(): number;

  setRows(...addressesAndSizes: number[]): void;
  prepareStages(columns: number, examples: number): void;
  setShowdowns(address: number): void;
  layBoard(flop: number, turn: number, river: number): void;
  tallyShowdowns(): void;
  setIteration(regretWeight: number, enough: number, seed: number): void;
  learn(walker: number, sumWeight: number): void;
}

/** To the kernel, an action is the player's total for the hand afterwards in big blinds, or this. */
export const FOLDS = -1;
/** A menu has sizes for a bet and for up to three raises, and up to three sizes for each. */
export const SIZED_RAISES = 4;
export const MOST_SIZES = 3;

/** One thread's instance of the code that summarises states and trains on them. */
export class TableKernel {
  readonly run: Exports;
  readonly floats: Float32Array;
  readonly #seats: number;

  /** `room` is the address of zeroed memory that only this instance uses. */
  constructor(memory: WebAssembly.Memory, room: number, bets: readonly RoundBets[]) {
    this.run = instantiate<Exports>("#built/core/solver/any-table/kernel.wasm", memory);
    this.run.setRoom(room);
    this.floats = new Float32Array(memory.buffer);
    this.#seats = this.run.seatsAddress() / 4;
    for (const [round, byRaises] of bets.entries()) {
      for (const [raises, sizes] of byRaises.entries()) {
        this.floats.set(
          sizes,
          this.run.betsAddress() / 4 + (MOST_SIZES + 1) * (SIZED_RAISES * round + raises),
        );
      }
    }
  }

  setTable({ stacks, blinds, antes, first }: Table): void {
    for (let position = 0; position < stacks.length; position++) {
      this.floats[this.#seats + position] = stacks[position];
      this.floats[this.#seats + MAX_PLAYERS + position] = blinds[position];
    }
    this.run.setTable(stacks.length, first, antes);
  }
}
