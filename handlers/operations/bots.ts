import { BOT_FOR, type CatalogueEntry, catalogueOf, seatFillerFor } from "../../core/bots/list.ts";
import { quote } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import type { Match } from "../../core/store/matches/document.ts";
import { gameToKnow } from "../../core/store/matches/house.ts";
import { liveSidecars, type SidecarRecord } from "../../core/store/sidecars.ts";
import type { Site } from "../context.ts";

export interface OfferedBot {
  readonly name: string;
  readonly description: string;
  /** Why it cannot play the game, or null if it can. */
  readonly refusal: string | null;
}

/** The built-in bots and those that running sidecars publish, which replace any of the same name. */
export async function offeredBots({ store }: Site): Promise<CatalogueEntry<SidecarRecord["bots"][number]>[]> {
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

export const SPEAKS_ONLY_ACPC =
  'speaks the ACPC protocol, which cannot state changing stacks or blinds. It plays only the "match" format.';

/** The bots for a match of any format. */
export async function botsAt(site: Site, match: Pick<Match, "house" | "definition">): Promise<OfferedBot[]> {
  const game = gameToKnow(match);
  if (match.house === undefined) return botsFor(site, game);
  return (await offeredBots(site)).map(({ name, description, refusal, program }) => ({
    name,
    description,
    refusal: program === null || program.anyFormat ? refusal(game) : `${name} ${SPEAKS_ONLY_ACPC}`,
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

/** A list in a form shows its first choice until another is made, so the bot that fills seats goes there. */
export function fillerFirst(bots: readonly OfferedBot[], game: Game): OfferedBot[] {
  const filler = seatFillerFor(game);
  return bots.toSorted((a, b) => Number(b.name === filler) - Number(a.name === filler));
}

/** Why a bot of this name cannot be seated, or null if it can. */
export function whyNotBot(bots: readonly OfferedBot[], name: string): string | null {
  const bot = bots.find((offered) => offered.name === name);
  if (bot) return bot.refusal;
  const names = playable(bots).map((offered) => offered.name);
  return `There is no bot named ${quote(name)}. The bots for this game are ${names.join(", ")}.`;
}
