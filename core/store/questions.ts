import type { Opinion } from "../coach/advice.ts";
import { type Collection, insertIfNew } from "./collection.ts";

/** A situation that someone wants a strategy's opinion on. Its id follows from what it asks, so all who ask it share the answer. */
export interface Question {
  readonly _id: string;
  readonly definition: string;
  readonly bot: string;
  /** `<number>:<betting>:<cards>`, with no hole cards but those of the player to act. */
  readonly state: string;
  /** Whose share of the sidecar's time it takes. */
  readonly asker: string;
  readonly askedAt: Date;
  readonly open?: true;
  /** Once it is no longer open, this is missing only if the sidecar failed at it. */
  readonly answer?: Opinion;
}

export interface QuestionStore {
  readonly questions: Collection<Question>;
}

/**
 * How long an answer is kept. Answers are only a cache, and expiring them also clears out those of a strategy that
 * has been upgraded.
 */
const KEPT_MS = 3_600_000;

export function findQuestion(store: QuestionStore, id: string): Promise<Question | null> {
  return store.questions.findOne({ _id: id });
}

export function insertQuestion(store: QuestionStore, question: Omit<Question, "askedAt">): Promise<boolean> {
  return insertIfNew(store.questions, { ...question, askedAt: new Date(), open: true });
}

export async function closeQuestion(store: QuestionStore, id: string, answer?: Opinion): Promise<void> {
  await store.questions.updateOne(
    { _id: id },
    { $unset: { open: true }, ...(answer && { $set: { answer } }) },
  );
}

export async function openQuestions(store: QuestionStore, limit: number): Promise<string[]> {
  return (await store.questions.find({ open: true }, { limit, projection: { open: 1 } }).toArray()).map(
    ({ _id }) => _id,
  );
}

export async function deleteOldQuestions(store: QuestionStore): Promise<void> {
  await store.questions.deleteMany({ askedAt: { $lt: new Date(Date.now() - KEPT_MS) } });
}
