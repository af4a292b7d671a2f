import { bot, Client, HOST } from "../../support/api.ts";
import { HttpConnection } from "./http-connection.ts";

const SETTINGS = { speed: "instant", part0: 50, part1: 75, part2: 100, part3: 200 };
/** As in `public/script/live-table.ts`. */
const REST_MS = 5000;

/** Makes the requests that a table's page makes at instant speed, and reads the frames that come back. */
export class PagePlayer {
  /** By site. */
  #connections = new Map();
  #frame = "";
  #pending;
  #rest;

  /** A new player, at their first turn in a new match. */
  static async sit(url, { opponent = "shark", ...match } = {}) {
    const client = await new Client(url).create({ hands: 100_000, seats: [HOST, bot(opponent)], ...match });
    return PagePlayer.resume(client);
  }

  static async resume(client) {
    const player = Object.assign(new PagePlayer(), { client, path: `/matches/${client.id}` });
    await player.#send("/settings", SETTINGS);
    await player.#toTurn();
    return player;
  }

  /** Checks or calls. Gives the milliseconds until the page shows the bot's answer, or the hand's result. */
  async act() {
    const state = this.#field("state");
    const started = performance.now();
    await this.#press("actions", { state, action: "c" });
    while ((this.#field("state") ?? state) === state && !this.#field("hand")) await this.#poll();
    const ms = performance.now() - started;
    await this.#toTurn();
    return ms;
  }

  /** Holds a long poll, as a page does while its player thinks. A frame may tell it to rest first. */
  wait() {
    const poll = () => {
      this.#pending = (async () => {
        while (!(await this.#poll()));
      })();
      this.#pending.catch(() => {});
    };
    if (this.#rests()) this.#rest = setTimeout(poll, REST_MS);
    else poll();
  }

  close() {
    clearTimeout(this.#rest);
    for (const connection of [...this.#connections.values()].flat()) connection.close();
  }

  async #toTurn() {
    while (!this.#field("state")) {
      const hand = this.#field("hand");
      await (hand ? this.#press("next", { hand }) : this.#poll());
    }
  }

  /** Posts a form, and waits for the next frame. */
  async #press(route, form) {
    clearTimeout(this.#rest);
    const polling = this.#pending ?? (this.#rests() ? undefined : this.#poll());
    this.#pending = undefined;
    if (polling) await Promise.all([this.#send(`${this.path}/${route}`, form), polling]);
    else if (!(await this.#frameFrom(route, form))) await this.#poll();
  }

  #rests() {
    return this.#tag().includes(" data-rests");
  }

  /** The frame's opening tag. */
  #tag() {
    return this.#frame.slice(0, this.#frame.indexOf(">"));
  }

  #field(name) {
    const before = `name="${name}" value="`;
    const start = this.#frame.indexOf(before) + before.length;
    return start < before.length ? undefined : this.#frame.slice(start, this.#frame.indexOf('"', start));
  }

  #poll() {
    return this.#frameFrom("live");
  }

  /** Gives whether a frame came. */
  async #frameFrom(route, form = undefined) {
    const query = [...this.#tag().matchAll(/ data-(after|hand|step)="(\d+)"/g)].map(
      ([, name, value]) => `${name}=${value}`,
    );
    if (this.#frame && !query[0].startsWith("after")) throw new Error("The match has ended.");
    const frame = await this.#send(`${this.path}/${route}?${query.join("&")}`, form);
    this.#frame = frame || this.#frame;
    return frame !== "";
  }

  /** As a browser does, it keeps one connection for polls and another for posts. */
  #send(path, form = undefined) {
    const headers = `Cookie: acpc_poker_player=${this.client.token}\r\nHX-Request: true\r\nAccept-Encoding: gzip`;
    const url = typeof this.client.url === "function" ? this.client.url() : this.client.url;
    if (!this.#connections.has(url)) this.#connections.set(url, [new HttpConnection(), new HttpConnection()]);
    return this.#connections.get(url)[form ? 1 : 0].request(url, path, headers, form);
  }
}

/** The latencies of a run of actions, with a pause for thought before each. */
export async function timeActions(player, count, pauseMs = 5) {
  const ms = [];
  while (ms.length < count) {
    player.wait();
    await new Promise((wake) => setTimeout(wake, pauseMs));
    ms.push(await player.act());
  }
  return ms;
}

/** The latencies of this many actions at each of some sites. They take turns, so that the machine's moods hit all alike. */
export async function timeInTurn(urls, count) {
  const players = await Promise.all(urls.map((url) => PagePlayer.sit(url, { seed: 1 })));
  const ms = urls.map(() => []);
  while (ms[0].length < count)
    for (const [at, player] of players.entries()) ms[at].push(...(await timeActions(player, 25)));
  for (const player of players) player.close();
  return ms;
}
