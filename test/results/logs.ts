import { randomBot } from "../../core/bots/simple.ts";
import { Dealer } from "../../core/dealer/dealer.ts";
import { seededDeals } from "../../core/dealer/decks.ts";
import { matchFormat } from "../../core/formats/match.ts";
import { makeLogHeader, makeScoreLine, makeStateLine } from "../../core/histories/acpc-log/format.ts";
import { seededRandom } from "../../core/poker/random.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";

/** Plays a match among bots, by seat, and yields each hand with its players and payoffs. */
export function* playHands(game, bots, { hands, seed = 1, botSeed = seed + 1e6, fixedPositions = false }) {
  const dealer = new Dealer({
    format: matchFormat(game, hands, { fixedPositions }),
    deal: seededDeals(game, seed),
  });
  const random = seededRandom(botSeed);
  while (!dealer.finished) {
    for (let seat = dealer.actingPlayer; seat !== null; seat = dealer.actingPlayer) {
      dealer.act(bots[seat].decide(game, dealer.stateFor(seat), random));
    }
    const { hand } = dealer;
    const { players } = dealer.setup;
    yield { hand, players, payoffs: dealer.finishHand() };
  }
}

/** The lines of a dealer's log, by default of random bots. */
export function* logLines(game, names, { bot = randomBot(), ...options }) {
  const { hands, seed = 1 } = options;
  yield* makeLogHeader({ name: "test", game: `games/${identifyGame(game).name}.game`, hands, seed }).split(
    "\n",
  );
  const totals = names.map(() => 0);
  for (const { hand, players, payoffs } of playHands(
    game,
    names.map(() => bot),
    options,
  )) {
    for (const [position, seat] of players.entries()) totals[seat] += payoffs[position];
    yield makeStateLine(game, { hand, values: payoffs, names: players.map((seat) => names[seat]) });
  }
  yield makeScoreLine({ values: totals, names });
}

/** The totals that a log's last line states. */
export const scoreOf = (lines) => lines.at(-1).split(":")[1].split("|").map(Number);
