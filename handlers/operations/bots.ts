import { BOT_FOR, type CatalogueEntry, catalogueOf } from "../../core/bots/list.ts";
import { quote } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { liveSidecars } from "../../core/store/sidecars.ts";
import type { Site } from "../context.ts";

export interface OfferedBot {
  readonly name: string;
  readonly description: string;
  /** Why it cannot play the game, or null if it can. */
  readonly refusal: string | null;
}

/** The built-in bots and those that running sidecars publish, which replace any of the same name. */
export async function offeredBots({ store }: Site): Promise<CatalogueEntry<unknown>[]> {
  const published = (await liveSidecars(store)).flatMap((sidecar) => sidecar.bots);
  return catalogueOf(published, ({ name }) => `${name} does not play this game.`);
}

export async function botsFor(site: Site, game: Game): Promise<OfferedBot[]> {
  return (await offeredBots(site)).map(({ name, description, refusal }) => ({
    name,
    description,
    refusal: refusal(game),
  }));
}

/** The opponent of `Play now`: the strongest, unless no sidecar has the time for its thinking. */
export async function quickPlayBot({ store }: Site): Promise<string> {
  const sidecars = await liveSidecars(store);
  return sidecars.length > 0 && sidecars.every(({ saturated }) => saturated)
    ? BOT_FOR.playNowWhenBusy
    : BOT_FOR.playNow;
}

export function playable(bots: readonly OfferedBot[]): OfferedBot[] {
  return bots.filter(({ refusal }) => refusal === null);
}

/** Why a bot of this name cannot be seated, or null if it can. */
export function whyNotBot(bots: readonly OfferedBot[], name: string): string | null {
  const bot = bots.find((offered) => offered.name === name);
  if (bot) return bot.refusal;
  const names = playable(bots).map((offered) => offered.name);
  return `There is no bot named ${quote(name)}. The bots for this game are ${names.join(", ")}.`;
}
