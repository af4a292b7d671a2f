import { setMaxListeners } from "node:events";
import { createBot } from "../../core/bots/create.ts";
import type { BotDefinition } from "../../core/bots/definition.ts";
import type { Dealer } from "../../core/dealer/dealer.ts";
import { type Player, playMatch } from "../../core/dealer/play.ts";
import type { Game } from "../../core/poker/game.ts";
import type { Hand } from "../../core/poker/hand.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import type { ListedBot } from "../bots/catalogue.ts";
import type { TimeOptions } from "../time-limits.ts";
import type { ProgramContender } from "./program-contender.ts";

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
  const programs: ProgramContender[] = [];
  let failure: { readonly cause: unknown; readonly culprit?: ProgramContender } | null = null;
  try {
    const seatings: (() => Player | Promise<Player>)[] = [];
    for (const { name, bot, seed } of contenders) {
      if (bot.definition !== null) {
        const player = await builtInPlayer(bot.definition, game, seed);
        seatings.push(() => player);
        continue;
      }
      const { ProgramContender } = await import("./program-contender.ts");
      const seat = await ProgramContender.start(name, bot.program, {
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

function isAtFault({ lostSeat }: ProgramContender): boolean {
  return lostSeat;
}

async function builtInPlayer(definition: BotDefinition, game: Game, seed: number): Promise<Player> {
  const bot = await createBot(definition, game);
  const random = quickRandom(seed);
  return { decide: (state) => bot.decide(state, random), observe: bot.observe?.bind(bot) };
}
