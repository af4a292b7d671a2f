import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Game } from "../../poker/game.ts";
import { CARD_SUM_BYTES } from "./records.ts";

/** What `assembly/` exports. Its comments give the contracts. */
interface KernelExports {
  walk(root: number, board: number, walker: number, mode: number): void;
  setDiscounts(keepPositive: number, keepNegative: number, regretWeight: number, playWeight: number): void;
  setSampling(tremble: number, visitRate: number, leastVisitChance: number, seed: number): void;
  setWorkspace(holeCards: number, ...addresses: number[]): void;
}

const PAGE_BYTES = 65_536;
/**
 * Addresses are multiples of this, so that no two threads share a cache line. Address 0 is never given out, and
 * stands for "none".
 */
const ALIGNMENT = 64;

/** Shares out addresses before there is any memory, so that its size is known before it is taken. */
export class MemoryPlan {
  bytes: number;

  constructor(start = ALIGNMENT) {
    this.bytes = start;
  }

  /** The address of room for this many 32-bit words. */
  take(words: number): number {
    const address = this.bytes;
    this.bytes += Math.ceil((4 * words) / ALIGNMENT) * ALIGNMENT;
    return address;
  }
}

/** Zeroed memory, which threads can share. */
export function newMemory(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  } catch (cause) {
    throw new Error(
      `The system refused ${Math.ceil(bytes / 1e6)} MB of memory for the solver. ` +
        "Close other programs, or lift any limit such as ulimit -v.",
      { cause },
    );
  }
}

/** The addresses of the room that one thread's kernel works in. */
export function planWorkspace(
  plan: MemoryPlan,
  mostSlots: number,
  mostColumns: number,
  mostActions: number,
): number[] {
  const rows = mostActions * mostColumns;
  return [CARD_SUM_BYTES / 4, 4 * mostSlots, 4 * mostSlots, rows, rows].map((words) => plan.take(words));
}

const compiled = new Map<string, WebAssembly.Module>();

/** The exports of a new instance of a compiled module, which is named by a `#built/` specifier. */
export function instantiate<Exports>(file: string, memory: WebAssembly.Memory): Exports {
  const module =
    compiled.get(file) ?? new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve(file)));
  compiled.set(file, module);
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}

/** One thread's instance of the solver's inner loops, with views of its memory. */
export class Kernel {
  readonly run: KernelExports;
  readonly floats: Float32Array;
  readonly words: Uint32Array;
  readonly halfWords: Uint16Array;

  constructor(game: Game, memory: WebAssembly.Memory, workspace: readonly number[]) {
    this.run = instantiate<KernelExports>("#built/core/solver/kernel/kernel.wasm", memory);
    this.run.setWorkspace(game.holeCards, ...workspace);
    this.floats = new Float32Array(memory.buffer);
    this.words = new Uint32Array(memory.buffer);
    this.halfWords = new Uint16Array(memory.buffer);
  }

  /** Sets the word at an address. */
  set(address: number, word: number): void {
    this.words[address / 4] = word;
  }

  /** The floats at an address, as a view. */
  floatsAt(address: number, count: number): Float32Array {
    return this.floats.subarray(address / 4, address / 4 + count);
  }
}
