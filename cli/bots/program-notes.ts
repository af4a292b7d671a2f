import { makeNumber } from "../../core/poker/notation/amount.ts";
import type { ProgramReport } from "../../core/results/contest/parts.ts";

/** Collects the warnings about a command's programs. A program that was started many times is reported once. */
export class ProgramNotes {
  readonly #say: (line: string) => void;
  /** By name. */
  readonly #corrected = new Map<string, number>();
  readonly #contradictions = new Map<string, string>();
  readonly #unheard = new Set<string>();

  constructor(say: (line: string) => void) {
    this.#say = say;
  }

  add({ name, correctedActions, unseenErrors, lastOutput, contradiction }: ProgramReport): void {
    if (correctedActions !== undefined)
      this.#corrected.set(name, (this.#corrected.get(name) ?? 0) + correctedActions);
    if (contradiction !== undefined) this.#contradictions.set(name, contradiction);
    if (unseenErrors) this.#unheard.add(name);
    if (lastOutput !== "") this.#say(`${name} was stopped.${lastOutput}`);
  }

  /** Call it once every program has ended. */
  finish(): void {
    for (const [name, count] of this.#corrected) {
      if (count === 0) continue;
      const actions = `${makeNumber(count)} illegal or unreadable action${count === 1 ? "" : "s"}`;
      this.#say(`WARNING: the dealer changed ${actions} of ${name}.`);
    }
    for (const [name, contradiction] of this.#contradictions)
      this.#say(
        `WARNING: ${name} answered one question in two ways, so it has no fixed policy. AIVAT rests on one, and is withheld for it.\n${contradiction}`,
      );
    for (const name of this.#unheard)
      this.#say(`${name} wrote to its standard error. Add --show-output or --save-output FILE to read it.`);
  }

  /** The fields to add to the command's JSON: none unless a program played. */
  get json(): object {
    const names = [...this.#corrected.keys()].sort();
    const correctedActions = names.map((name) => ({ name, count: this.#corrected.get(name) }));
    return {
      ...(names.length > 0 && { correctedActions }),
      ...(this.#contradictions.size > 0 && { noFixedPolicy: [...this.#contradictions.keys()].sort() }),
    };
  }
}
