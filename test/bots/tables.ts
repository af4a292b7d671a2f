import { asPlayer } from "../../core/bots/bot.ts";
import { Dealer } from "../../core/dealer/dealer.ts";
import { seededDeals } from "../../core/dealer/decks.ts";
import { playMatch } from "../../core/dealer/play.ts";
import { matchFormat } from "../../core/formats/match.ts";
import { makeAction } from "../../core/poker/notation/action.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { seededRandom } from "../../core/poker/random.ts";

/** Plays a seeded match among bots, by seat, and gives their totals. The dealer throws at an illegal action. */
export async function playBots(game, bots, { hands, seed = 1, onHand = undefined }) {
  const dealer = new Dealer({ format: matchFormat(game, hands), deal: seededDeals(game, seed) });
  const random = seededRandom(seed ^ 0x5eed);
  const players = bots.map((bot) => asPlayer(bot, () => random));
  await playMatch(dealer, players, { onHand });
  return dealer.totals;
}

/** A bot's answers to one state, as ACPC text, over many draws. */
export function answers(game, bot, line, draws = 60) {
  const state = parseMatchState(game, `MATCHSTATE:${line}`);
  const random = seededRandom(3);
  return Array.from({ length: draws }, () => makeAction(bot.decide(game, state, random)));
}

/** The share of answers that start with this letter. */
export function shareOf(letter, given) {
  return given.filter((answer) => answer[0] === letter).length / given.length;
}
