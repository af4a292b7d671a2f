import { report, spread } from "./site/figures.ts";
import { PagePlayer, timeActions } from "./site/page-player.ts";
import { onEmbedded } from "./site/sites.ts";

/** From a person's action to the frame that shows shark's answer, from a cold start. */
export async function run(): Promise<void> {
  await onEmbedded(async ({ url }) => {
    const player = await PagePlayer.sit(url);
    report("Embedded", spread(await timeActions(player, 1000, 10)), "median 10 ms, 99th percentile 50 ms");
    player.close();
  });
}
