// fivebeans' client, as `build.mjs` bundles it.
declare module "#built/sidecar/queue/fivebeans.cjs" {
  import type { Socket } from "node:net";

  /** `refusal` is the first word of any reply but the expected one. */
  type Callback = (refusal: string | null, ...values: unknown[]) => void;

  type Command =
    | "use"
    | "put"
    | "watch"
    | "ignore"
    | "reserve_with_timeout"
    | "destroy"
    | "release"
    | "bury"
    | "touch"
    | "kick"
    | "peek_ready"
    | "peek_delayed"
    | "peek_buried"
    | "list_tubes"
    | "stats_job"
    | "stats_tube";

  type Client = Record<Command, (...args: [...(string | number)[], Callback]) => void> & {
    readonly stream: Socket;
    /** The readers of the replies that are still to come. */
    readonly handlers: unknown[];
    connect(): void;
    on(event: "error", listener: (error: NodeJS.ErrnoException) => void): void;
    on(event: "close", listener: () => void): void;
    tryHandlingResponse(): void;
  };

  /** A path in place of the port is a Unix socket. */
  const Client: new (host: string | undefined, port: number | string) => Client;
  export default Client;
  export type { Callback, Command };
}
