// Open Hand History (https://hh-specs.handhistory.org): JSON objects, one after another, each under the key `ohh`.
import { cutShort, type FoundHand, type RecordReader, skippedFor, unreadable } from "../records/found.ts";
import { recordOfOhh } from "./hand.ts";

/** The key that starts a hand. Inside a string its quotes would be escaped. */
const KEY = /"ohh"\s*:/;
const MAX_HAND_LENGTH = 1_000_000;

/** Cuts the file at each key, so that a damaged hand does not spoil the next. Hands in an array are found too. */
export class OhhReader implements RecordReader {
  readonly ready: FoundHand[] = [];
  #line = 1;
  /** What has followed the latest key, and that key's line. */
  #text: string | null = null;
  #start = 0;

  read(line: string, ended: boolean): void {
    const [first, ...hands] = line.includes('"ohh"') ? line.split(KEY) : [line];
    if (this.#text !== null && this.#text.length < MAX_HAND_LENGTH) this.#text += first;
    for (const text of hands) {
      this.#endHand();
      this.#text = text;
      this.#start = this.#line;
    }
    if (ended) this.#line++;
  }

  finish(): FoundHand[] {
    this.#endHand();
    return this.ready;
  }

  #endHand(): void {
    if (this.#text === null) return;
    try {
      this.ready.push({ line: this.#start, record: recordOfOhh(parseFirstObject(this.#text)) });
    } catch (error) {
      this.ready.push(skippedFor(error, this.#start));
    }
    this.#text = null;
  }
}

/** Reads the object at the start of the text, and ignores what follows it. */
function parseFirstObject(text: string): unknown {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === "\\" ? 1 : 0;
    else if (character === "{") depth++;
    else if (character === "}" && --depth === 0) {
      try {
        return JSON.parse(text.slice(0, at + 1));
      } catch {
        throw unreadable("The hand is not valid JSON.");
      }
    }
  }
  throw cutShort();
}
