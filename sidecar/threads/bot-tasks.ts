// Runs in the worker threads where bots think. A thread holds nothing of any seat, so a crash loses only caches.
import type { Bot } from "../../core/bots/bot.ts";
import { type BotFactory, loadRecipe } from "../../core/bots/create.ts";
import type { BotRecipe } from "../../core/bots/definition.ts";
import { GameCache } from "../../core/bots/game-cache.ts";
import type { Advice, Opinion } from "../../core/coach/advice.ts";
import { adviseOn, opinionOn } from "../../core/coach/coach.ts";
import type { Judge } from "../../core/coach/values/assess.ts";
import type { Action } from "../../core/poker/betting.ts";
import type { Game } from "../../core/poker/game.ts";
import type { Ending } from "../../core/poker/hand.ts";
import { parseEndedHand, parseHand } from "../../core/poker/notation/state.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import type { PlayerState } from "../../core/poker/setup.ts";
import type { Estimates } from "../../core/results/luck/estimates.ts";
import { estimateHand, estimatorsFor, type PlayedHand } from "../../core/results/luck/estimators.ts";
import type { Strategy } from "../../core/solver/exact/strategy.ts";
import type { Cancellation } from "../../core/threads/task.ts";

interface BotRequest {
  readonly recipe: BotRecipe;
  readonly game: Game;
  readonly state: PlayerState;
  /** Given for a bot that adapts. */
  readonly memory?: unknown;
}

export interface LuckRequest {
  readonly game: Game;
  readonly adjust: boolean;
  readonly hands: readonly (Omit<PlayedHand, "hand"> & Pick<Ending, "mucked"> & { readonly state: string })[];
  /** No further hand is begun after this long. */
  readonly ms: number;
}

interface CoachRequest extends Pick<Ending, "mucked"> {
  readonly recipe: BotRecipe;
  readonly game: Game;
  /** `<number>:<betting>:<cards>`. */
  readonly state: string;
  /** Given for a bot that would otherwise solve the game in this thread. */
  readonly solution?: Strategy;
}

interface LoadedRecipe {
  readonly factory: Promise<BotFactory>;
  /** A bot that does not adapt serves every seat of its game, and so keeps its caches between decisions. */
  readonly shared: GameCache<Promise<Bot>>;
}

const loaded = new Map<string, LoadedRecipe>();

export async function decide(
  request: BotRequest & { readonly seed: number },
  cancellation: Cancellation,
): Promise<Action> {
  const bot = await botFor(request);
  cancellation.throwIfAborted();
  return bot.decide(request.game, request.state, quickRandom(request.seed), request.seed);
}

export async function advise(request: CoachRequest & { readonly move: number }): Promise<Advice> {
  const { game, state, move } = request;
  return adviseOn(game, await judgeFor(request), parseEndedHand(game, state, request), move);
}

export async function opine(request: CoachRequest): Promise<Opinion> {
  const { betting, board, hole } = parseHand(request.game, request.state);
  return opinionOn(request.game, await judgeFor(request), { betting, board, hole: hole[betting.actor ?? 0] });
}

async function judgeFor({ recipe, game, solution }: CoachRequest): Promise<Judge> {
  const { policy, valuation, outline } = solution
    ? await (await loadRecipe(recipe))(game, { solve: async () => solution })
    : await botFor({ recipe, game });
  if (policy === undefined || valuation === undefined)
    throw new Error("A coach needs a policy and a valuation.");
  return { policy, valuation, outline };
}

/** Gives the estimates of the first hands, at least one. `recipes` are by seat, for the known players. */
export async function estimate({
  game,
  adjust,
  hands,
  ms,
  recipes,
}: LuckRequest & { readonly recipes: readonly (BotRecipe | null)[] }): Promise<Estimates[]> {
  // If a strategy's file has gone or changed, the other estimators still apply.
  const bots = await Promise.all(
    recipes.map((recipe) => recipe && botFor({ recipe, game }).catch(() => null)),
  );
  const estimators = estimatorsFor({ game, adjust, bots });
  const deadline = performance.now() + ms;
  const estimates: Estimates[] = [];
  for (const { state, mucked, ...played } of hands) {
    estimates.push(estimateHand(estimators, { ...played, hand: parseEndedHand(game, state, { mucked }) }));
    if (performance.now() > deadline) break;
  }
  return estimates;
}

async function botFor({ recipe, game, memory }: Omit<BotRequest, "state">): Promise<Bot> {
  const key = JSON.stringify(recipe);
  const { factory, shared } = loaded.get(key) ?? { factory: loadRecipe(recipe), shared: new GameCache() };
  loaded.set(key, { factory, shared });
  const make = await factory;
  if (memory !== undefined) return make(game, { memory });
  return shared
    .get(game, async () => make(game))
    .catch((error) => {
      shared.forget(game);
      throw error;
    });
}
