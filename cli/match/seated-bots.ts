import { setMaxListeners } from "node:events";
import { asPlayer, type Bot } from "../../core/bots/bot.ts";
import { loadRecipe } from "../../core/bots/create.ts";
import type { Player } from "../../core/dealer/play.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import type { Random } from "../../core/poker/random.ts";
import type { Fault, ProgramReport } from "../../core/results/contest/parts.ts";
import type { Seating } from "../../core/results/contest/schedule.ts";
import type { PolicyContender } from "../bots/policy-contender.ts";
import type { Contender } from "../bots/with-program.ts";
import { asksForRanges, type JobSetup } from "./setup.ts";

/** Fresh bots for one seating: our own in this thread, ACPC clients on loopback ports, and policy programs on pipes. */
export class SeatedBots {
  /** By seat, once `start` has resolved. */
  players: Player[] = [];
  /** By seat, or null for a program. */
  readonly ownBots: (Bot | null)[] = [];
  /** By seat, with gaps. */
  readonly policies: (PolicyContender | undefined)[] = [];
  /** Aborts when the bots are ended, or when play is interrupted. */
  readonly signal: AbortSignal;
  readonly #setup: JobSetup;
  readonly #seating: Seating;
  readonly #interruption: AbortSignal;
  readonly #ending = new AbortController();
  readonly #programs: { readonly entrant: number; readonly program: Contender }[] = [];
  #generators: Random[] = [];
  #ended: Promise<unknown> | undefined;

  constructor(setup: JobSetup, seating: Seating, interruption: AbortSignal) {
    this.#setup = setup;
    this.#seating = seating;
    this.#interruption = interruption;
    this.signal = this.#ending.signal;
    setMaxListeners(0, this.signal);
    interruption.addEventListener("abort", this.#abort);
  }

  /** Resolves once every program has connected. Whatever comes of it, `end` must be called. */
  async start(): Promise<void> {
    const { game, hands, programOptions, entrants } = this.#setup;
    const players: (Player | Promise<Player>)[] = [];
    for (const [seat, entrant] of this.#seating.entrants.entries()) {
      this.#interruption.throwIfAborted();
      const { name, own, program: registered } = entrants[entrant];
      if (own !== null) {
        const bot = await (await loadRecipe(own.recipe))(game);
        this.ownBots.push(bot);
        players.push(asPlayer(bot, () => this.#generators[seat]));
        continue;
      }
      this.ownBots.push(null);
      const terms = { game, hands, programOptions, signal: this.signal };
      if (registered.isPolicy) {
        const { PolicyContender } = await import("../bots/policy-contender.ts");
        const program = await PolicyContender.start(name, registered, terms);
        this.#programs.push({ entrant, program });
        this.policies[seat] = program;
        if (asksForRanges(this.#setup)) await program.becomeKnown();
        players.push(program.asPlayer(() => this.#generators[seat]));
        continue;
      }
      const { ProgramContender } = await import("./program-contender.ts");
      const program = await ProgramContender.start(name, registered, terms);
      this.#programs.push({ entrant, program });
      players.push(program.player);
    }
    this.players = await Promise.all(players);
  }

  /** Gives our own bots new generators, which depend only on their seeds and on this hand's number. */
  seedFor(handNumber: number): void {
    this.#generators = this.#seating.botSeeds.map((seed) => quickRandom(seed + handNumber));
  }

  /** Throws if a program has crashed or been cut off. */
  checkPrograms(): void {
    for (const { program } of this.#programs)
      if (program.lostSeat) throw new Error("A bot has lost its seat.");
  }

  /** If a program has lost its seat, ends all the bots and tells what it did. */
  async fault(): Promise<Fault | null> {
    const culprit = this.#programs.find(({ program }) => program.lostSeat);
    if (culprit === undefined) return null;
    await this.end();
    return { entrant: culprit.entrant, reason: culprit.program.failure() };
  }

  /** Ends all the programs' processes, and gives their reports. It may be called again. */
  async end(): Promise<ProgramReport[]> {
    this.#interruption.removeEventListener("abort", this.#abort);
    this.#abort();
    this.#ended ??= Promise.all(
      this.#programs.map(({ program }) => program.stop(this.#interruption.aborted)),
    );
    await this.#ended;
    return this.#programs.map(({ program }) => program.report());
  }

  readonly #abort = (): void => this.#ending.abort();
}
