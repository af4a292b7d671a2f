import { delimiter } from "node:path";
import { Option } from "commander";
import type { RegisteredBot } from "../../core/acpc/programs/registry.ts";
import type { BotDefinition } from "../../core/bots/definition.ts";

export function botsOption(): Option {
  return new Option(
    "--bots <FILE>",
    "a TOML file of bots, or a folder of them, read after those in BOT_FILES; may be repeated",
  ).argParser((path: string, earlier: string[] = []) => [...earlier, path]);
}

/** The bots of the `BOT_FILES` setting, and then those of `--bots`. */
export async function registeredBots(
  given: readonly string[] = [],
): Promise<(RegisteredBot | BotDefinition)[]> {
  const paths = [...(process.env.BOT_FILES ?? "").split(delimiter).filter(Boolean), ...given];
  if (paths.length === 0) return [];
  const { loadRegistry } = await import("../../core/acpc/programs/registry.ts");
  return Promise.all(
    (await loadRegistry(paths)).map(async (bot) => {
      if (!("strategy" in bot)) return bot;
      const { strategyDefinition } = await import("../../core/bots/strategy.ts");
      return strategyDefinition(bot.name, bot.description, bot.strategy);
    }),
  );
}
