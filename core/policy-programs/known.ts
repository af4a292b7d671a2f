import { shippedStrategy } from "../bots/blueprint.ts";
import { hasOwnStrategy } from "../bots/list.ts";
import type { Card } from "../poker/cards.ts";
import type { Game } from "../poker/game.ts";
import { holdingsOf } from "../poker/holdings.ts";
import { showdownValuation } from "../solver/cards/showdown-valuation.ts";
import { whyUnsolvable } from "../solver/exact/size.ts";
import { exactValuation } from "../solver/exact/valuation.ts";
import type { Choice, Policy, PublicState, RangeChoices, Valuation } from "../solver/policy.ts";
import { choicesIn } from "./answer.ts";
import { type ProgramPolicy, stateKey } from "./policy.ts";
import { answerAt, wholePolicy } from "./small-game.ts";

/**
 * A program as AIVAT's known player. At each of its turns it is asked about every holding, and plays by its own
 * holding's row. AIVAT then reads those same answers, and so needs no further question.
 */
export class KnownProgram {
  readonly valuation: Valuation;
  /** It knows only the turns of the latest hand that had any. */
  readonly policy: Pick<Policy, "rangeChoices">;
  readonly #game: Game;
  readonly #program: ProgramPolicy;
  readonly #answers = new Map<string, RangeChoices>();
  #hand = -1;

  /** Whether it is first asked for its whole policy, whose exact values remove the most luck. */
  static isAskedWhole(game: Game): boolean {
    return game.players === 2 && whyUnsolvable(game) === null;
  }

  static async of(game: Game, program: ProgramPolicy): Promise<KnownProgram> {
    if (KnownProgram.isAskedWhole(game))
      return new KnownProgram(game, program, exactValuation(game, await wholePolicy(game, program)));
    const valuation = hasOwnStrategy(game) ? shippedStrategy(game).valuation : showdownValuation(game);
    return new KnownProgram(game, program, valuation);
  }

  private constructor(game: Game, program: ProgramPolicy, valuation: Valuation) {
    this.#game = game;
    this.#program = program;
    this.valuation = valuation;
    this.policy = { rangeChoices: (state) => answerAt(this.#answers, stateKey(game, state)) };
  }

  async choices(hand: number, state: PublicState, hole: readonly Card[]): Promise<Choice[]> {
    if (hand !== this.#hand) this.#answers.clear();
    this.#hand = hand;
    const answer = await this.#program.ask(state);
    this.#answers.set(stateKey(this.#game, state), answer);
    return choicesIn(answer, holdingsOf(this.#game).indexOf(hole));
  }
}
