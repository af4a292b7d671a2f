import { parseGame } from "../../core/poker/notation/definition.ts";
import { closeQuestion, findQuestion } from "../../core/store/questions.ts";
import type { SidecarContext } from "../context.ts";
import type { Work } from "./fair-jobs.ts";

/** The `answer` job: gives a strategy's opinion on a situation that someone is exploring. */
export function answering({ store, thinker }: SidecarContext): Work {
  return {
    jobFor: (question) => ({ name: "answer", question }),
    async find(id) {
      const question = await findQuestion(store, id);
      if (!question?.open) return null;
      const { definition, bot, state, asker } = question;
      return {
        player: asker,
        async takeTurn() {
          await closeQuestion(
            store,
            id,
            await thinker.coach("opine", bot, { game: parseGame(definition).game, state }, asker),
          );
          return false;
        },
      };
    },
  };
}
