// What every thread of a `ThreadPool` runs.
import type { Cancellation, TaskReply, TaskRequest } from "./task.ts";

type Tasks = Record<string, (input: unknown, cancellation: Cancellation) => unknown>;

let tasks: Promise<Tasks> | undefined;

export default async function runTask({ module, name, input, aborted }: TaskRequest): Promise<TaskReply> {
  const cancellation = {
    throwIfAborted(): void {
      if (aborted !== null && Atomics.load(aborted, 0) === 1) throw new Error("The task was cancelled.");
    },
  };
  try {
    tasks ??= import(module);
    const task = (await tasks)[name];
    cancellation.throwIfAborted();
    return { result: await task(input, cancellation) };
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    return { error, fields: { name: error.name, ...("code" in error && { code: error.code }) } };
  }
}
