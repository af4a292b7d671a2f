import type { RegisteredBot } from "../../../core/acpc/programs/registry.ts";
import { drawAction } from "../../../core/bots/policy-bot.ts";
import type { Player } from "../../../core/dealer/play.ts";
import { quickRandom } from "../../../core/poker/quick-random.ts";
import { choicesIn } from "../../../core/policy-programs/answer.ts";
import { PolicyFault, PolicyProgram } from "../../../core/policy-programs/program.ts";
import { questionAt } from "../../../core/policy-programs/question.ts";
import { duration } from "../../duration.ts";
import type { Table } from "../table.ts";
import { decisionSeed, type HostedSource } from "./chance.ts";

/**
 * Starts an operator's policy program, which is asked about its one holding at each turn. The draws follow from the
 * match's secret, as a built-in bot's do. `onFault` is told how it failed, and what only the host may read.
 */
export async function seatPolicyProgram(
  table: Table,
  bot: RegisteredBot,
  seat: number,
  source: HostedSource,
  onFault: (phrase: string, detail: string) => void,
): Promise<Player> {
  const { botSeconds, env } = table.context.settings;
  const limit = { ms: botSeconds * 1000, text: duration(botSeconds) };
  const limits = { first: limit, later: limit };
  const program = await PolicyProgram.start(bot, { game: table.game, env, limits, signal: table.signal });
  table.runsProgram = true;
  table.onClose(() => program.stop(true));
  return {
    async decide(state, game) {
      try {
        const answer = await program.ask(questionAt(game, state, [state.hole[state.position]]));
        return drawAction(choicesIn(answer, 0), quickRandom(decisionSeed(source, seat, state)));
      } catch (error) {
        if (!(error instanceof PolicyFault)) throw error;
        // The reason why it did not start names the operator's files.
        if (program.process.pipes === undefined) onFault("could not be started", error.message);
        else onFault(error.message, `${error.detail}\n${program.process.stderrTail()}`.trim());
        throw error;
      }
    },
  };
}
