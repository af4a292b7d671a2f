import { expect } from "vitest";
import { historyText } from "./histories.ts";
import { Visitor } from "./visitor.ts";

/**
 * PokerStars hands with these numbers, a minute apart. Ann saved them, and has the big blind in the even ones. She
 * loses her small blind of $0.50 in an odd hand, and wins $19 of a pot of $40 in an even one.
 */
export function starsHands(numbers, other = () => "Bob") {
  return numbers
    .map((number) => {
      const [bob, even] = [other(number), number % 2 === 0];
      const time = new Date(Date.UTC(2024, 0, 1, 0, number)).toISOString();
      const story = even
        ? `${bob}: raises $19 to $20
Ann: calls $19
*** FLOP *** [2c 7d Jh]
Ann: bets $30
${bob}: folds
Uncalled bet ($30) returned to Ann
Ann collected $39 from pot
*** SUMMARY ***
Total pot $40 | Rake $1`
        : `Ann: folds
Uncalled bet ($0.50) returned to ${bob}
${bob} collected $1 from pot
*** SUMMARY ***
Total pot $1 | Rake $0`;
      return `PokerStars Hand #${number}:  Hold'em No Limit ($0.50/$1.00 USD) - ${time.slice(0, 10).replaceAll("-", "/")} ${time.slice(11, 19)} ET
Table 'Oak' 2-max Seat #${even ? 2 : 1} is the button
Seat 1: Ann ($100 in chips)
Seat 2: ${bob} ($100 in chips)
${even ? bob : "Ann"}: posts small blind $0.50
${even ? "Ann" : bob}: posts big blind $1
*** HOLE CARDS ***
Dealt to Ann [As Kd]
${story}
`;
    })
    .join("\n\n");
}

export const range = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** Someone who imports hand histories, in a browser without JavaScript. */
export class Importer extends Visitor {
  constructor(site, token = undefined) {
    super(site.url, token);
    this.store = site.store;
  }

  /** `files` has each file's text by its name. Gives the page that the form leads to. */
  send(files, fields = {}) {
    const body = new FormData();
    for (const [name, text] of Object.entries(files)) body.append("log", new Blob([text]), name);
    for (const [name, value] of Object.entries(fields)) body.append(name, value);
    return this.open("/imports", { method: "POST", body });
  }

  /** Gives the import's id, and the page of results once it has been added up. */
  async import(files, fields = {}) {
    const { path, text } = await this.send(files, fields);
    expect(path, text).toMatch(/^\/hands\?import=/);
    await this.settled();
    return { ...(await this.open(path)), id: path.split("=")[1] };
  }

  importFixture(name, fields = {}) {
    return this.import({ [name]: historyText(name) }, fields);
  }

  settled() {
    return expect.poll(() => this.store.imports.findOne({ dueAt: { $gt: new Date(0) } })).toBe(null);
  }

  /** The paths of the replays that a list of hands links to. */
  async listed(query = "") {
    const { html } = await this.open(`/hands/list${query}`);
    return [...html.matchAll(/href="(\/hands\/[0-9a-f]{24}[^"]*)"/g)].map(([, path]) =>
      path.replaceAll("&amp;", "&"),
    );
  }
}
