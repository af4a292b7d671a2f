import { plainLine } from "../../poker/notation/encoding.ts";
import { POKER_888 } from "../888/reader.ts";
import { POKERSTARS } from "../pokerstars/reader.ts";
import type { FoundHand, RecordReader } from "../records/found.ts";
import { WINAMAX } from "../winamax/reader.ts";
import { readTextHand } from "./hand.ts";
import { otherSiteOf } from "./other-sites.ts";
import type { TextSite } from "./site.ts";

const SITES: readonly TextSite[] = [POKERSTARS, WINAMAX, POKER_888];

/** Every site's first line has one of these, and few other lines do. */
const MAY_START = /#|\*{5} |Game |^<|<game /;
/** Every hand has this line once. Another one after the summary belongs to a hand whose header we did not know. */
const FIRST_DEAL = /^\*\*+ (?:HOLE CARDS|ANTE\/BLINDS|Dealing down cards) \*/;
/** Many times what a hand and its chat take. */
const MAX_HAND_LINES = 1000;
const MAX_LINE_LENGTH = 1000;

/** Whether a hand of any site that writes plain text starts in this line. */
export function startsTextHand(line: string): boolean {
  const text = line.slice(0, MAX_LINE_LENGTH);
  return (
    SITES.some(({ start }) => start.test(text)) || otherSiteOf(text) !== undefined || FIRST_DEAL.test(text)
  );
}

/** Cuts a file of text into hands, and reads each one. The hands may be of several sites, with other text between. */
export class TextReader implements RecordReader {
  readonly ready: FoundHand[] = [];
  #line = 0;
  #site: TextSite | null = null;
  /** The present hand's lines that are not empty, and the number of each. */
  #lines: string[] = [];
  #numbers: number[] = [];
  /** Whether its lines start with the marks of a quoted reply. Elsewhere such a mark is part of a name. */
  #quoted = false;
  /** Whether its `FIRST_DEAL` line is still to come. */
  #dealIsDue = false;

  read(line: string): void {
    this.#line++;
    if (line === "") return;
    let text = line.length > MAX_LINE_LENGTH ? line.slice(0, MAX_LINE_LENGTH) : line;
    if (/[^\x20-\x7e]/.test(text)) text = plainLine(` ${text.replaceAll("\0", "")}`);
    text = text.trim();
    if (MAY_START.test(text) && this.#start(text)) return;
    if (this.#quoted) text = text.replace(/^(?:> ?)+/, "");
    if (text.charCodeAt(0) === 42 && FIRST_DEAL.test(text)) this.#noteDeal();
    if (this.#site !== null && text !== "" && this.#lines.length < MAX_HAND_LINES) {
      this.#lines.push(text);
      this.#numbers.push(this.#line);
    }
  }

  finish(): FoundHand[] {
    this.#endHand();
    return this.ready;
  }

  #endHand(): void {
    if (this.#site !== null) this.ready.push(readTextHand(this.#site, this.#lines, this.#numbers));
    this.#site = null;
  }

  /** A hand may start in mid-line, where a file that was cut has been joined to another. It never starts in chat. */
  #start(text: string): boolean {
    for (const site of SITES) {
      const at = text.search(site.start);
      if (at < 0 || text.lastIndexOf(' said, "', at) >= 0) continue;
      this.#endHand();
      this.#site = site;
      this.#lines = [text.slice(at)];
      this.#numbers = [this.#line];
      this.#quoted = /^[> ]+$/.test(text.slice(0, at));
      this.#dealIsDue = true;
      return true;
    }
    const name = otherSiteOf(text);
    if (name === undefined) return false;
    this.#endHand();
    this.ready.push({
      line: this.#line,
      cause: "other_site",
      name,
      reason: `The hand is from ${name}, whose files are not read.`,
    });
    this.#dealIsDue = true;
    return true;
  }

  #noteDeal(): void {
    if (!this.#dealIsDue) {
      this.#endHand();
      const reason = "The hand's first line is missing, damaged, or that of a site which is unknown here.";
      this.ready.push({ line: this.#line, cause: "unreadable", reason });
    }
    this.#dealIsDue = false;
  }
}
