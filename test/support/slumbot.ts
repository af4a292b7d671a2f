import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";

/** A client of Slumbot's API that keeps the last token. `url` is the folder of its routes, or a function that gives it. */
export class SlumbotClient {
  constructor(url, token = undefined) {
    Object.assign(this, { url, token });
  }

  async post(route, body = {}) {
    const folder = typeof this.url === "function" ? this.url() : this.url;
    // `fetch` costs nearly as much as the site does, and would take that from it in the benchmark.
    const sent = request(`${folder}/${route}`, { method: "POST" }).end(
      JSON.stringify({ token: this.token, ...body }),
    );
    const [response] = await once(sent, "response");
    const answer = await json(response);
    this.token = answer.token ?? this.token;
    return { status: response.statusCode, ...answer };
  }

  /** Plays a hand, and gives every answer. By default it checks and calls. */
  async playHand(choose = checkOrCall, body = {}) {
    const answers = [await this.post("new_hand", body)];
    for (let last = answers[0]; last.winnings === undefined; answers.push(last)) {
      if (last.error_msg) throw new Error(last.error_msg);
      last = await this.post("act", { incr: choose(last) });
    }
    return answers;
  }
}

export const checkOrCall = ({ action }) => (/^$|\d$/.test(action) ? "c" : "k");
