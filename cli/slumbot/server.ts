import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";
import { reasonOf } from "../../core/acpc/system-error.ts";
import { quote } from "../../core/poker/errors.ts";
import { UsageError } from "../exit.ts";
import { printable } from "../results-report.ts";

const ANSWER_MS = 60_000;
const WAITS_BEFORE_RETRIES_MS = [100, 500, 1500, 3000];
/** The error codes that mean that no connection was made, so the request was not sent and is safe to repeat. */
const NOT_CONNECTED = [
  "ECONNREFUSED",
  "ENOTFOUND",
  "EAI_AGAIN",
  "EHOSTUNREACH",
  "ENETUNREACH",
  "UND_ERR_CONNECT_TIMEOUT",
];

const cards = z.array(z.string());
const stateSchema = z.object({
  action: z.string(),
  client_pos: z.literal([0, 1]),
  hole_cards: cards,
  board: cards,
  winnings: z.number().nullish(),
  bot_hole_cards: cards.nullish(),
  baseline_winnings: z.number().nullish(),
});
const envelopeSchema = z.looseObject({ token: z.string().nullish(), error_msg: z.string().nullish() });

export type ServerState = z.infer<typeof stateSchema>;

/**
 * A client of a server that has Slumbot's API. An action there does not name the state that it answers, so a repeat
 * could act twice. A request is therefore repeated only if it was never sent, or was turned away.
 */
export class SlumbotServer {
  readonly #folder: URL;
  readonly #signal: AbortSignal;
  #token: string | undefined;

  constructor(address: string, signal: AbortSignal) {
    const url = URL.canParse(address) ? new URL(address) : null;
    if (url === null || !/^https?:$/.test(url.protocol))
      throw new UsageError(`${quote(address, 200)} is not an address that starts with http:// or https://.`);
    this.#folder = new URL(
      url.pathname === "/" ? "/slumbot/api/" : url.pathname.replace(/\/?$/, "/"),
      url.origin,
    );
    this.#signal = signal;
  }

  async logIn(username: string, password: string): Promise<void> {
    await this.#post("login", { username, password });
  }

  newHand(): Promise<ServerState> {
    return this.#state("new_hand", {});
  }

  act(incr: string): Promise<ServerState> {
    return this.#state("act", { incr });
  }

  async #state(route: string, body: object): Promise<ServerState> {
    const { data, error } = stateSchema.safeParse(await this.#post(route, body));
    if (error)
      throw new Error(`The server's answer to ${route} has no valid ${error.issues[0].path.join(".")}.`);
    return data;
  }

  async #post(route: string, body: object): Promise<unknown> {
    const { status, text } = await this.#send(route, JSON.stringify({ ...body, token: this.#token }));
    const answer = envelopeSchema.safeParse(parseJson(text)).data;
    if (answer?.error_msg)
      throw new Error(`The server refused ${route}: ${printable(answer.error_msg.slice(0, 300))}`);
    if (status !== 200 || answer === undefined)
      throw new Error(`The server answered ${route} with status ${status}, and ${quote(text)}.`);
    this.#token = answer.token ?? this.#token;
    return answer;
  }

  async #send(route: string, body: string): Promise<{ status: number; text: string }> {
    for (let tries = 0; ; await sleep(WAITS_BEFORE_RETRIES_MS[tries++], null, { signal: this.#signal })) {
      const mayRetry = tries < WAITS_BEFORE_RETRIES_MS.length;
      const request = new AbortController();
      const stop = (): void => request.abort(this.#signal.reason);
      const timer = setTimeout(
        () => request.abort(new Error(`no answer came in ${ANSWER_MS / 1000} s`)),
        ANSWER_MS,
      );
      this.#signal.addEventListener("abort", stop);
      try {
        this.#signal.throwIfAborted();
        const headers = { "Content-Type": "application/json" };
        // A redirect would send the token, or the password, to an address that nobody gave.
        const response = await fetch(new URL(route, this.#folder), {
          method: "POST",
          headers,
          body,
          redirect: "manual",
          signal: request.signal,
        });
        const text = await response.text();
        if (response.status !== 429 || !mayRetry) return { status: response.status, text };
      } catch (error) {
        this.#signal.throwIfAborted();
        const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
        if (!mayRetry || !NOT_CONNECTED.includes(cause.code ?? ""))
          throw new Error(`${this.#folder.origin} did not answer ${route}: ${reasonOf(cause)}.`);
      } finally {
        clearTimeout(timer);
        this.#signal.removeEventListener("abort", stop);
      }
    }
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
