import type { ProgramSeat } from "../../core/acpc/programs/seat.ts";
import type { RemotePlayer } from "../../core/acpc/remote-player.ts";
import { legalActions } from "../../core/poker/betting.ts";
import { quote } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { sayAboveStatus } from "../status-line.ts";

const WAIT_SECONDS = { connect: 10, answer: 4 };
const CHECK_MS = 500;

/** Tells whoever is writing an agent what it does wrong, as soon as that shows. Each kind of hint is given once. */
export class AgentHints {
  readonly #name: string;
  readonly #game: Game;
  readonly #given = new Set<string>();
  /**
   * The agent's latest line that answered no open question. Many sound agents send such lines, so it is mentioned
   * only if the agent then keeps the match waiting.
   */
  #unrequested: string | null = null;

  constructor(name: string, game: Game) {
    this.#name = name;
    this.#game = game;
  }

  /** Watches for long waits, until the signal aborts. */
  watch(seat: ProgramSeat, signal: AbortSignal): void {
    const started = performance.now();
    let player: RemotePlayer | undefined;
    const timer = setInterval(() => {
      if (player !== undefined) this.#checkAnswer(player);
      else if (performance.now() - started > WAIT_SECONDS.connect * 1000)
        this.#say(
          "connect",
          `Waiting for ${this.#name} to connect, and to send VERSION:2.0.0 with a line end.`,
        );
    }, CHECK_MS).unref();
    signal.addEventListener("abort", () => clearInterval(timer));
    seat.player.then(
      (connected) => (player = connected),
      () => clearInterval(timer),
    );
  }

  rejected(reason: string): void {
    this.#say("rejected", `WARNING: ${this.#name} connected, but was turned away: it ${reason}.`);
  }

  unrequested(line: string): void {
    this.#unrequested = line;
  }

  unreadable(line: string, state: string): void {
    const expected = `An answer is the whole state, a colon and the action, such as ${state}:c`;
    this.#say("unreadable", `WARNING: ${this.#name} sent ${quote(line, 200)}, which is ignored. ${expected}`);
  }

  changed(line: string, state: string, warning: string): void {
    const legal = describeLegal(this.#game, state);
    this.#say("changed", `WARNING: ${this.#name} sent ${quote(line, 400)}: ${warning}. ${legal}`);
  }

  #checkAnswer({ awaited }: RemotePlayer): void {
    if (awaited === null || awaited.ms < WAIT_SECONDS.answer * 1000) return;
    const clue =
      awaited.unfinished !== ""
        ? `\nIt has sent ${quote(awaited.unfinished, 400)} with no line end. End each answer with \\r\\n.`
        : this.#unrequested === null
          ? ""
          : `\nIts last line, ${quote(this.#unrequested, 400)}, answers another state.`;
    this.#say(
      clue.includes("line end") ? "unfinished" : "answer",
      `Waiting for ${this.#name} to answer ${awaited.state}${clue}`,
    );
  }

  #say(kind: string, text: string): void {
    if (!this.#given.has(kind)) sayAboveStatus(text);
    this.#given.add(kind);
  }
}

/** The answers that a `MATCHSTATE` line allows, as a sentence. */
export function describeLegal(game: Game, state: string): string {
  const { fold, call, raise } = legalActions(game, parseMatchState(game, state).betting);
  const answers = [...(fold ? ["f (fold)"] : []), call === 0 ? "c (check)" : "c (call)"];
  if (raise !== null && game.betting === "limit") answers.push("r (raise)");
  else if (raise !== null) {
    const sizes = raise.min === raise.max ? `r${raise.max}` : `r${raise.min} to r${raise.max}`;
    answers.push(`${sizes} (raise, as a total for the whole hand)`);
  }
  return `Legal there: ${answers.join(", ")}.`;
}
