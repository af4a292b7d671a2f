/** A client of Slumbot's API that keeps the last token. `url` is the folder of its routes, or a function that gives it. */
export class SlumbotClient {
  constructor(url, token = undefined) {
    Object.assign(this, { url, token });
  }

  async post(route, body = {}) {
    const folder = typeof this.url === "function" ? this.url() : this.url;
    const response = await fetch(`${folder}/${route}`, {
      method: "POST",
      body: JSON.stringify({ token: this.token, ...body }),
    });
    const answer = await response.json();
    this.token = answer.token ?? this.token;
    return { status: response.status, ...answer };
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
