export const NO_LIMIT = "holdem.nolimit.2p.reverse_blinds";
export const HOST = { kind: "host" };
export const GUEST = { kind: "guest" };
export const AGENT = { kind: "agent" };
export const bot = (name) => ({ kind: "bot", bot: name });

export const hasEnded = (view) => view.status === "finished" || view.status === "aborted";

/** One player's calls to the JSON API. `url` may be a function, to send each request somewhere else. */
export class Client {
  /** With `patient`, a request is repeated, under one key, while the site is down or answers 503. */
  constructor(url, { token = undefined, id = undefined, patient = false } = {}) {
    Object.assign(this, { url, token, id, patient });
  }

  async request(method, path, body = undefined) {
    const key = this.patient && { "Idempotency-Key": crypto.randomUUID() };
    for (const deadline = Date.now() + 45_000; ; await new Promise((wake) => setTimeout(wake, 50))) {
      const mayRetry = this.patient && Date.now() < deadline;
      try {
        const response = await fetch(`${typeof this.url === "function" ? this.url() : this.url}/api${path}`, {
          method,
          headers: {
            "Content-Type": "application/json",
            ...key,
            ...(this.token && { Authorization: `Bearer ${this.token}` }),
          },
          body: body && JSON.stringify(body),
        });
        const text = await response.text();
        const json = response.headers.get("Content-Type")?.includes("json");
        if (response.status !== 503 || !mayRetry)
          return { status: response.status, body: json ? JSON.parse(text) : text };
      } catch (error) {
        if (!mayRetry) throw error;
      }
    }
  }

  /** Makes a POST that must succeed, and keeps the match's id and the token from its answer. */
  async enter(path, body = {}) {
    const answer = await this.request("POST", path, body);
    if (answer.status > 201) throw new Error(`${path} gave ${answer.status}: ${JSON.stringify(answer.body)}`);
    Object.assign(this, answer.body);
    return this;
  }

  create(options = {}) {
    return this.enter("/matches", {
      game: options.gameDefinition ? undefined : NO_LIMIT,
      hands: 3,
      seats: [HOST, bot("call")],
      ...options,
    });
  }

  get(path = "") {
    return this.request("GET", `/matches/${this.id}${path}`);
  }

  post(path, body = {}) {
    return this.request("POST", `/matches/${this.id}${path}`, body);
  }

  async view(after = undefined) {
    const { status, body } = await this.get(after === undefined ? "" : `?after=${after}`);
    if (status !== 200) throw new Error(`The view gave ${status}: ${JSON.stringify(body)}`);
    return body;
  }

  /** Long-polls until `fits(view)` holds. It throws if the match ends first. */
  async until(fits, from = undefined) {
    for (let view = await this.view(from); ; view = await this.view(view.version)) {
      if (fits(view)) return view;
      if (hasEnded(view)) throw new Error(`The match ended first: ${view.reason}`);
    }
  }

  turn() {
    return this.until((view) => view.you.legal);
  }

  ended() {
    return this.until(hasEnded);
  }

  act(view, action) {
    return this.post("/actions", { state: view.you.state, action });
  }

  /** Answers every turn with `choose(view)` until the match ends, or until the turn that `stop` picks. */
  async play(choose = () => "c", stop = () => false) {
    for (let view = await this.view(); ; view = await this.view(view.version)) {
      if (hasEnded(view) || (view.you.legal && stop(view))) return view;
      if (!view.you.legal) continue;
      const { status, body } = await this.act(view, choose(view));
      // A 409 for a repeated request means that its first try got through.
      if (status !== 202 && !(status === 409 && this.patient))
        throw new Error(`${status}: ${JSON.stringify(body)}`);
    }
  }

  async log() {
    return (await this.get("/log")).body;
  }
}

/** Varied play that depends on the state alone, so that it is the same in every run of a seeded match. */
export function byState({ you: { state, legal } }) {
  const pick = [...state].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 1009, 7) % 8;
  if (pick === 0 && legal.fold) return "f";
  return pick < 3 && legal.raise ? `r${legal.raise.min}` : "c";
}
