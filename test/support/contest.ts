import { createRequire } from "node:module";

// Node loads the built modules itself, and they run several times faster than those that Vitest has transformed.
const built = (path) => createRequire(import.meta.url)(`#built/${path}.js`);
const { Contest } = built("core/results/contest/contest");
const { outcomeOf } = built("core/results/contest/outcome");
const { summaryOf } = built("core/results/figures/summary");
const { findBuiltInBot } = built("core/bots/list");
const { findShippedGame } = built("core/poker/shipped-games");
const { numberRepeats } = built("core/poker/names");
const { LocalJob } = built("cli/match/local-job");

/**
 * Plays a contest with the code of `acpc-poker match`, but with all its jobs in this thread. `game` may be a shipped name,
 * and each bot is a built-in one's name or a definition. Gives the outcome, with its summary's fields.
 */
export async function playContest({ game: given, bots, jobs = 1, log = undefined, ...options }) {
  const game = typeof given === "string" ? findShippedGame(given).game : given;
  const definitions = bots.map((bot) => (typeof bot === "string" ? findBuiltInBot(bot) : bot));
  const names = numberRepeats(
    definitions.map(({ name }) => name),
    "-",
  );
  const entrants = definitions.map((own, at) => ({ name: names[at], own, program: null }));
  const plan = { game, names, programs: [], duplicate: false, seed: 1, ...options };
  const setup = {
    game,
    hands: plan.hands,
    entrants,
    adjust: plan.adjust,
    aivat: true,
    keepsLog: log !== undefined,
  };
  const contest = new Contest(
    plan,
    Array.from({ length: jobs }, () => new LocalJob(setup)),
    { log },
  );
  await contest.play();
  const outcome = outcomeOf(plan, contest);
  return { ...outcome, ...summaryOf(outcome) };
}
