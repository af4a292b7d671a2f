import { createRequire } from "node:module";
import { actionOf, CALL, legalActions, raiseTo, rewindBetting } from "../../core/poker/betting.ts";
import { boardSize } from "../../core/poker/game.ts";
import { makeAction } from "../../core/poker/notation/action.ts";
import { playBots } from "../bots/tables.ts";

// The built modules run several times faster than those that Vitest has transformed.
const built = (path) => createRequire(import.meta.url)(`#built/core/${path}.js`);
const { createBot } = built("bots/create");
const { adviseOn } = built("coach/coach");

const shover = {
  decide(game, { betting }) {
    const { raise } = legalActions(game, betting);
    return raise ? raiseTo(game, raise.max) : CALL;
  },
};

export const isMarkedDown = ({ grade }) => grade !== undefined && grade !== "fine";

/**
 * Reviews a bot's seeded hands against a coach, and gives each hand's advice and the processor time that it took. The
 * bot `shove` always goes all-in. A decision is `usual` if the coach's bot, or the table that the review shows, takes
 * it at least a tenth of the time.
 */
export async function reviewPlay(game, name, { hands, seed, coach = "blueprint" }) {
  const judge = await createBot(coach, game);
  const reviews = [];
  function review(hand, move) {
    const made = hand.betting.moves[move];
    const taken = makeAction(actionOf(game, made));
    const advice = adviseOn(game, judge, hand, move);
    const isUsual = () => {
      const betting = rewindBetting(game, hand.betting, move);
      const board = hand.board.slice(0, boardSize(game, made.round));
      const own = judge.policy.choices({ betting, board }, hand.hole[made.position]);
      return [
        ...advice.choices,
        ...own.map((choice) => ({ ...choice, action: makeAction(choice.action) })),
      ].some(({ action, probability }) => action === taken && probability >= 0.1);
    };
    return { ...advice, usual: isUsual() };
  }
  function onHand(hand) {
    const start = process.cpuUsage();
    const advice = hand.betting.moves.flatMap(({ position }, move) =>
      position === hand.number % 2 ? review(hand, move) : [],
    );
    reviews.push({ advice, ms: process.cpuUsage(start).user / 1000 });
  }
  await playBots(game, [name === "shove" ? shover : await createBot(name, game), judge], {
    hands,
    seed,
    onHand,
  });
  return reviews;
}
