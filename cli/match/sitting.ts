import { setMaxListeners } from "node:events";
import { createBot } from "../../core/bots/create.ts";
import type { Dealer } from "../../core/dealer/dealer.ts";
import { type Player, playMatch } from "../../core/dealer/play.ts";
import { decisionRandom } from "../../core/poker/decision-random.ts";
import type { Game } from "../../core/poker/game.ts";
import type { Hand } from "../../core/poker/hand.ts";
import type { ListedBot } from "../bots/catalogue.ts";
import type { TimeOptions } from "../time-limits.ts";
import type { ProgramSeat } from "./program-seat.ts";

interface Contender {
  /** Its name in this match, which no other has. */
  readonly name: string;
  readonly bot: ListedBot;
  readonly seed: number;
}

interface SittingOptions {
  readonly times: TimeOptions;
  readonly signal: AbortSignal;
  onHand(hand: Hand, payoffs: readonly number[]): void;
  onWarning(warning: string): void;
}

/** Plays the dealer's match among fresh bots, by seat. However it ends, none of their processes is left. */
export async function playSitting(
  dealer: Dealer,
  contenders: readonly Contender[],
  options: SittingOptions,
): Promise<void> {
  const { game, hands } = dealer;
  options.signal.throwIfAborted();
  const over = new AbortController();
  const end = (): void => over.abort();
  setMaxListeners(0, over.signal);
  options.signal.addEventListener("abort", end);
  const programs: ProgramSeat[] = [];
  let failure: { readonly cause: unknown; readonly culprit?: ProgramSeat } | null = null;
  try {
    const seatings: (() => Player | Promise<Player>)[] = [];
    for (const { name, bot, seed } of contenders) {
      if (bot.program === null) {
        const player = await builtInPlayer(bot.name, game, seed);
        seatings.push(() => player);
        continue;
      }
      const { ProgramSeat } = await import("./program-seat.ts");
      const seat = await ProgramSeat.start(name, bot.program, {
        game,
        hands,
        times: options.times,
        signal: over.signal,
      });
      programs.push(seat);
      seatings.push(() => seat.player());
    }
    await playMatch(dealer, await Promise.all(seatings.map((seat) => seat())), {
      signal: over.signal,
      onHand(hand, payoffs) {
        options.onHand(hand, payoffs);
        if (!dealer.finished && programs.some(isAtFault)) throw new Error("A bot has lost its seat.");
      },
    });
  } catch (cause) {
    failure = { cause, culprit: programs.find(isAtFault) };
  }
  options.signal.removeEventListener("abort", end);
  end();
  await Promise.all(programs.map((seat) => seat.stop(!options.signal.aborted)));
  for (const warning of programs.map((seat) => seat.warning()))
    if (warning !== null) options.onWarning(warning);
  if (failure !== null) throw failure.culprit?.failure() ?? failure.cause;
}

function isAtFault({ fault }: ProgramSeat): boolean {
  return fault !== null;
}

async function builtInPlayer(name: string, game: Game, seed: number): Promise<Player> {
  const bot = await createBot(name, game);
  const random = decisionRandom(seed);
  return { decide: (state) => bot.decide(state, random), observe: bot.observe?.bind(bot) };
}
