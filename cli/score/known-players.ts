import { isAbsolute } from "node:path";
import type { Bot } from "../../core/bots/bot.ts";
import { createBot, strategyVersionOf } from "../../core/bots/create.ts";
import type { BotDefinition } from "../../core/bots/definition.ts";
import { findBuiltInBot } from "../../core/bots/list.ts";
import { strategyDefinition } from "../../core/bots/strategy.ts";
import type { LoggedStrategy } from "../../core/histories/acpc-log/format.ts";
import type { LogMatch } from "../../core/histories/acpc-log/seats.ts";
import { quote } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { looksLikeStrategy } from "../../core/solver/files/strategy.ts";
import { isFile } from "../bots/scripts.ts";
import { UsageError } from "../exit.ts";
import { printable } from "../results-report.ts";

/** Finds the bots that logs' headers name. A bot counts only if its strategy here is the same version that played. */
export class KnownPlayers {
  readonly #given: readonly BotDefinition[];
  /** By the header's words. */
  readonly #found = new Map<string, Bot | null>();

  /** `paths` are strategy files to try besides those that a header names. */
  constructor(paths: readonly string[]) {
    this.#given = paths.map((path) => {
      if (!isFile(path)) throw new UsageError(`${quote(path, 200)} is not a file.`);
      return strategyDefinition(path, "", path);
    });
  }

  /** The known bots of a match, by seat. It warns once about each strategy that cannot be found. */
  async at({ header, game, names, fixedPositions }: LogMatch): Promise<(Bot | null)[]> {
    if (fixedPositions || new Set(names).size < names.length) return [];
    const bots: (Bot | null)[] = [];
    for (const name of names) {
      const logged = header?.strategies?.find(({ player }) => player === name);
      bots.push(logged === undefined ? null : await this.#botFor(logged, game));
    }
    return bots;
  }

  async #botFor({ player, version, bot }: LoggedStrategy, game: Game): Promise<Bot | null> {
    const key = `${version} ${bot}`;
    const earlier = this.#found.get(key);
    if (earlier !== undefined) return earlier;
    for (const definition of [...this.#given, ...definitionsNamed(bot)]) {
      if (definition.refusal(game) !== null || (await strategyVersionOf(definition.recipe, game)) !== version)
        continue;
      const made = await createBot(definition, game);
      this.#found.set(key, made);
      return made;
    }
    const missing = `${quote(player, 200)} played version ${quote(version)} of ${quote(bot, 200)}, which is not here`;
    console.error(
      `WARNING: ${printable(missing)}, so AIVAT cannot use it. If you have the file, give it with --strategy.`,
    );
    this.#found.set(key, null);
    return null;
  }
}

/** The built-in bot or the strategy file that a header names, if it is there and whole. */
function definitionsNamed(bot: string): BotDefinition[] {
  const builtIn = findBuiltInBot(bot);
  if (builtIn !== undefined) return [builtIn];
  try {
    return isAbsolute(bot) && isFile(bot) && looksLikeStrategy(bot) ? [strategyDefinition(bot, "", bot)] : [];
  } catch {
    return [];
  }
}
