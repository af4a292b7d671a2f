/** The part of a task's `AbortSignal` that reaches its thread. Long work should check it now and then. */
export interface Cancellation {
  throwIfAborted(): void;
}

/** A function that a module exports for a `ThreadPool`. Its input and its result are copied between threads. */
export type Task = (input: never, cancellation: Cancellation) => unknown;

export interface TaskRequest {
  /** The URL of the module that exports the task. */
  readonly module: string;
  readonly name: string;
  readonly input: unknown;
  /** One shared number, which turns to 1 on abort. A busy thread can read it, where it would miss a message. */
  readonly aborted: Int32Array | null;
}

/** Copying an error between threads drops its name and code, so they travel beside it. */
export type TaskReply =
  | { readonly result: unknown }
  | { readonly error: Error; readonly fields: { readonly name: string; readonly code?: unknown } };
