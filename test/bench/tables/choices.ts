// What can be told of a policy from its choices alone, without a match.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { drawAction } from "../../../core/bots/policy-bot.ts";
import { applyAction, FOLD, rewindBetting, startBetting } from "../../../core/poker/betting.ts";
import { RANKS } from "../../../core/poker/cards.ts";
import { shuffler } from "../../../core/poker/deal.ts";
import { boardSize } from "../../../core/poker/game.ts";
import { holdingsOf } from "../../../core/poker/holdings.ts";
import { parseHand } from "../../../core/poker/notation/state.ts";
import { quickRandom } from "../../../core/poker/quick-random.ts";

/** The percentages of hands with which published charts raise, and limp, first in (Nemandza82/g5-poker-bot). */
const PUBLISHED = [
  ["first seat", 17.6, 0],
  ["second seat", 21.6, 0],
  ["cutoff", 29.3, 0],
  ["button", 43.6, 0],
  ["small blind", 34, 17],
];
/** The trainer's settings were chosen with a look at this many of Pluribus's hands, so they are left out. */
const TUNING_HANDS = 2000;

/** For each seat, the shares, and a chart of the tenths with which each hand raises. Suited hands are upper right. */
export function printCharts(game, policy) {
  const holdings = holdingsOf(game);
  const betting = startBetting(game);
  const ranks = [...Array(13).keys()].reverse();
  const charts = PUBLISHED.map(([seat, raises, limps]) => {
    const { actions, probabilities } = policy.rangeChoices({ betting, board: [] });
    applyAction(game, betting, FOLD);
    const chanceOf = (type, holding) =>
      actions.reduce((sum, action, at) => sum + (action.type === type ? probabilities[at][holding] : 0), 0);
    const share = (type) =>
      (100 * holdings.cards.reduce((sum, _, holding) => sum + chanceOf(type, holding), 0)) /
      holdings.cards.length;
    const verdict = Math.abs(share("raise") - raises) <= 4 ? "met" : "MISSED";
    console.log(
      `First in, ${seat}: raises ${share("raise").toFixed(1)}% and limps ${share("call").toFixed(1)}%`,
      `(target: raises within 4 points of ${raises}%, ${verdict}; the charts limp ${limps}%)`,
    );
    const cell = (row, column) =>
      ".123456789#"[
        Math.round(10 * chanceOf("raise", holdings.indexOf([4 * row, 4 * column + Number(column >= row)])))
      ];
    return ranks.map((row) => ranks.map((column) => cell(row, column)).join(""));
  });
  for (const [line, rank] of ranks.entries())
    console.log(RANKS[rank], charts.map((chart) => chart[line]).join("   "));
}

/** How often the policy folds, calls or raises where Pluribus did the same, with Pluribus's cards. */
export function printAgreement(game, policy, folder) {
  if (folder === undefined)
    return console.log("Pluribus: not measured. Name the folder of its logs with --pluribus.");
  const lines = readdirSync(folder)
    .filter((file) => file.endsWith(".log"))
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .flatMap((file) => readFileSync(join(folder, file), "utf8").match(/^STATE:.*$/gm) ?? []);
  const tallies = [89, 69].map((target) => ({ target, decisions: 0, drawn: 0, likeliest: 0 }));
  for (const line of lines.slice(TUNING_HANDS)) {
    const [, number, actions, cards, , names] = line.split(":");
    const position = names.split("|").indexOf("Pluribus");
    const { betting, hole, board } = parseHand(game, `${number}:${actions}:${cards}`);
    for (const [index, move] of betting.moves.entries()) {
      if (move.position !== position) continue;
      const turn = {
        betting: rewindBetting(game, betting, index),
        board: board.slice(0, boardSize(game, move.round)),
      };
      const chances = { fold: 0, call: 0, raise: 0 };
      for (const { action, probability } of policy.choices(turn, hole[position]))
        chances[action.type] += probability;
      const tally = tallies[Math.min(move.round, 1)];
      tally.decisions++;
      tally.drawn += chances[move.type];
      if (Object.keys(chances).reduce((a, b) => (chances[b] > chances[a] ? b : a)) === move.type)
        tally.likeliest++;
    }
  }
  for (const [later, { target, decisions, drawn, likeliest }] of tallies.entries()) {
    const percent = (count) => `${((100 * count) / decisions).toFixed(1)}%`;
    console.log(
      `As Pluribus, in ${decisions} decisions ${later ? "after" : "before"} the flop: ${percent(drawn)} of drawn actions`,
      `(target: ${target}%, ${100 * drawn >= target * decisions ? "met" : "MISSED"}), and ${percent(likeliest)} of likeliest ones`,
    );
  }
}

/** Times every decision of hands in which all play the policy. The first ones unpack parts of the file. */
export function printDecisionTimes(game, policy) {
  const random = quickRandom(1);
  const shuffle = shuffler(game);
  const times = [];
  for (let hand = 0; hand < 10_000; hand++) {
    const { hole, board } = shuffle(random);
    for (const betting = startBetting(game); betting.actor !== null;) {
      const state = { betting, board: board.slice(0, boardSize(game, betting.round)) };
      const start = performance.now();
      const choices = policy.choices(state, hole[betting.actor]);
      times.push(performance.now() - start);
      applyAction(game, betting, drawAction(choices, random));
    }
  }
  const mean = times.reduce((sum, time) => sum + time) / times.length;
  const high = times.sort((a, b) => a - b)[Math.floor(0.99 * times.length)];
  console.log(
    `${times.length} decisions: mean ${mean.toFixed(3)} ms, 99th percentile ${high.toFixed(3)} ms (target: under 1 ms)`,
  );
}
