import { hash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { COACH_REVISION } from "../../core/coach/advice.ts";
import type { Game } from "../../core/poker/game.ts";
import type { Hand } from "../../core/poker/hand.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { makeHand } from "../../core/poker/notation/state.ts";
import { submitCommand } from "../../core/store/commands/queries.ts";
import { findQuestion, insertQuestion, type Question } from "../../core/store/questions.ts";
import { countThisMinute } from "../../core/store/rates.ts";
import type { Site } from "../context.ts";
import { Refusal } from "../refusal.ts";

const QUESTIONS_A_MINUTE = { asker: 120, site: 1200 };
const WAIT_MS = 1500;
const LOOK_EVERY_MS = 50;

/**
 * Asks for a bot's opinion on the turn that a hand has come to, and waits briefly for it. Null if it has not come, and
 * "failed" if it will not. Visitors with no player yet, crawlers among them, count as one asker.
 */
export async function askBot(
  { store }: Site,
  player: string | null,
  game: Game,
  bot: string,
  hand: Hand,
): Promise<NonNullable<Question["answer"]> | "failed" | null> {
  const hole = hand.hole.map((cards, position) => (position === hand.betting.actor ? cards : []));
  const asked = { definition: makeGame(game), bot, state: makeHand(game, { ...hand, hole, number: 0 }) };
  const _id = hash("sha256", JSON.stringify([COACH_REVISION, asked])).slice(0, 32);
  let question = await findQuestion(store, _id);
  if (question === null) {
    const asker = player ?? "anyone";
    if (
      (await countThisMinute(store, `ask:${asker}`)) > QUESTIONS_A_MINUTE.asker ||
      (await countThisMinute(store, "ask")) > QUESTIONS_A_MINUTE.site
    )
      throw new Refusal(
        "too_many",
        "There have been too many new situations in this minute. Try again in the next.",
      );
    if (await insertQuestion(store, { _id, ...asked, asker }))
      await submitCommand(store, { name: "answer", question: _id });
  }
  for (
    const deadline = performance.now() + WAIT_MS;
    question === null || question.open;
    question = await findQuestion(store, _id)
  ) {
    if (performance.now() > deadline) return null;
    await sleep(LOOK_EVERY_MS);
  }
  return question.answer ?? "failed";
}
