import { randomInt } from "node:crypto";
import { asPlayer, type Bot } from "../../core/bots/bot.ts";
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
import { estimateHand, estimatorsFor } from "../../core/results/luck/estimators.ts";
import { registeredBots } from "../bots/bot-files.ts";
import { findBot, listBots } from "../bots/catalogue.ts";
import { ProgramNotes } from "../bots/program-notes.ts";
import type { ProgramOptions } from "../bots/program-options.ts";
import { withProgram } from "../bots/with-program.ts";
import { interruption, UsageError } from "../exit.ts";
import { loadGame } from "../game-file.ts";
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
  readonly json?: boolean;
  readonly bots?: string[];
}

/** However it ends, the hands so far are logged and reported, before any error is thrown. */
export async function runSlumbot(address: string, named: string, options: SlumbotOptions): Promise<void> {
  const { hands, username, seed = randomInt(2 ** 32) } = options;
  const signal = interruption();
  const server = new SlumbotServer(address, signal);
  const game = await loadGame(SLUMBOT_GAME);
  const listed = await findBot(listBots(await registeredBots(options.bots)), named, game);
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

  async function play(player: Player, bot: Bot | null = null): Promise<void> {
    const estimators = estimatorsFor({ game, adjust: true, bots: [bot, null] });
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
      addHand(report.tally, { ...played, estimates: estimateHand(estimators, played) });
      addStyles(game, report.styles, hand.betting, played.players);
      if (baseline !== null) addSample(byBaseline, played.payoffs[position] - baseline, 1);
    }
    log?.add(makeScoreLine({ values: report.tally.players.map(({ actual }) => actual.total), names }));
  }

  try {
    if (listed.definition === null)
      await withProgram(
        listed.program,
        { game, hands, programOptions: options, signal },
        (player) => play(player),
        notes,
      );
    else {
      const [bot, random] = [await createBot(listed.definition, game), quickRandom(seed)];
      await play(
        asPlayer(bot, () => random),
        bot,
      );
    }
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
