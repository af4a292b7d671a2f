import { randomInt } from "node:crypto";
import { asPlayer } from "../../core/bots/bot.ts";
import { createBot } from "../../core/bots/create.ts";
import type { Player } from "../../core/dealer/play.ts";
import {
  logName,
  makeLogHeader,
  makeScoreLine,
  makeStateLine,
} from "../../core/histories/acpc-log/format.ts";
import { numberRepeats } from "../../core/poker/names.ts";
import { SLUMBOT_GAME } from "../../core/poker/notation/slumbot.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { figuresOf } from "../../core/results/figures/player-results.ts";
import { addStyles, newStyles } from "../../core/results/figures/style.ts";
import { addHand, newTally } from "../../core/results/figures/tally.ts";
import { addSample, newWinnings } from "../../core/results/figures/winnings.ts";
import type { KnownPlayer } from "../../core/results/luck/aivat.ts";
import { estimateHand, estimatorsFor } from "../../core/results/luck/estimators.ts";
import { findBots } from "../bots/catalogue.ts";
import { playForecast } from "../bots/forecast.ts";
import type { PolicyContender } from "../bots/policy-contender.ts";
import { ProgramNotes } from "../bots/program-notes.ts";
import type { ProgramOptions } from "../bots/program-options.ts";
import { withPolicy, withProgram } from "../bots/with-program.ts";
import { interruption, UsageError } from "../exit.ts";
import { LateLog } from "../log-file.ts";
import { entrantOf } from "../match/setup.ts";
import { reportJson, reportText } from "../results-report.ts";
import { progressBar, StatusLine } from "../status-line.ts";
import { playHand } from "./play.ts";
import { SlumbotServer } from "./server.ts";

export interface SlumbotOptions extends ProgramOptions {
  readonly hands: number;
  readonly log?: string;
  readonly username?: string;
  readonly seed?: number;
  readonly aivat: boolean;
  readonly json?: boolean;
  readonly bots?: string[];
}

/** However it ends, the hands so far are logged and reported, before any error is thrown. */
export async function runSlumbot(address: string, named: string, options: SlumbotOptions): Promise<void> {
  const { hands, username, seed = randomInt(2 ** 32) } = options;
  const signal = interruption();
  const server = new SlumbotServer(address, signal);
  const { game, bots } = await findBots([named], { ...options, game: SLUMBOT_GAME });
  const [listed] = bots;
  const log = options.log === undefined ? undefined : new LateLog(options.log);
  if (username !== undefined) await server.logIn(username, passwordOf(process.env));

  const names = numberRepeats([logName(listed.name), "server"], "_");
  const report = { game, names, tally: newTally(2), styles: newStyles(2), adjust: true };
  const { strategy } = await entrantOf(names[0], listed, game);
  const byBaseline = newWinnings();
  const progress = new StatusLine(
    process.stderr,
    progressBar(hands, () => report.tally.hands),
  );
  const notes = new ProgramNotes((line) => progress.say(line));

  /** `known` gives what AIVAT may use of the player, as things stand. */
  async function play(player: Player, known: () => Partial<KnownPlayer> | null = () => null): Promise<void> {
    for (let number = 0; number < hands; number++) {
      const { hand, position, baseline } = await playHand(game, server, player, number);
      const played = { hand, players: position === 0 ? [0, 1] : [1, 0], payoffs: payoffsOf(hand) };
      if (number === 0)
        log?.add(
          `${makeLogHeader({ name: "slumbot", game: `${SLUMBOT_GAME}.game`, hands, seed: 0, strategies: strategy ? [strategy] : [] })}\n# No seed gives these cards.`,
        );
      log?.add(
        makeStateLine(game, {
          hand,
          values: played.payoffs,
          names: played.players.map((player) => names[player]),
        }),
      );
      const estimators = estimatorsFor({ game, adjust: true, bots: [options.aivat ? known() : null, null] });
      addHand(report.tally, { ...played, estimates: estimateHand(estimators, played) });
      addStyles(game, report.styles, hand.betting, played.players);
      if (baseline !== null) addSample(byBaseline, played.payoffs[position] - baseline, 1);
    }
    log?.add(makeScoreLine({ values: report.tally.players.map(({ actual }) => actual.total), names }));
  }

  const random = quickRandom(seed);
  async function playPolicy(policy: PolicyContender): Promise<void> {
    progress.say(playForecast(names[0], game, hands, options.aivat));
    if (options.aivat) await policy.becomeKnown();
    await play(
      policy.asPlayer(() => random),
      () => policy.known,
    );
  }

  try {
    const terms = { game, hands, programOptions: options, signal };
    if (listed.definition !== null) {
      const bot = await createBot(listed.definition, game);
      await play(
        asPlayer(bot, () => random),
        () => bot,
      );
    } else if (listed.program.isPolicy) await withPolicy(listed.program, terms, playPolicy, notes);
    else await withProgram(listed.program, terms, (player) => play(player), notes);
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    progress.close();
    log?.close();
    const played = report.tally.hands;
    const baseline = byBaseline.hands === played ? figuresOf(game, byBaseline) : null;
    if (played > 0 && played < hands) console.error(`Stopped after ${played} of ${hands} hands.`);
    if (played > 0 && options.json) console.log(reportJson(report, { baseline, ...notes.json }));
    else if (played > 0) {
      console.log(reportText(report));
      if (baseline)
        console.log(
          `\nLess the server's own baseline, ${names[0]} has ${baseline.mbbPerHand.toFixed(1)} ± ${baseline.ci95?.toFixed(1) ?? "?"} mbb/hand.`,
        );
    }
  }
}

function passwordOf({ SLUMBOT_PASSWORD }: NodeJS.ProcessEnv): string {
  if (!SLUMBOT_PASSWORD)
    throw new UsageError("--username needs a password, in the environment variable SLUMBOT_PASSWORD.");
  return SLUMBOT_PASSWORD;
}
