// Where a participant takes their completion code. It is the researcher's text: we show it as a link, and never fetch it.
import * as z from "zod";

const MOST_CHARACTERS = 2000;

interface Blanks {
  readonly completionCode: string;
  readonly participant: string;
}

/** The address, with `{completionCode}` and `{participant}` filled in. */
export function fillReturnUrl(template: string, blanks: Blanks): string {
  return template.replace(/\{(completionCode|participant)\}/g, (_, name: keyof Blanks) =>
    encodeURIComponent(blanks[name]),
  );
}

function whyNotReturnUrl(template: string): string | null {
  const [first, second] = ["a", "b"].map((sample) =>
    fillReturnUrl(template, { completionCode: sample, participant: sample }),
  );
  if (
    !/^https?:\/\/[^/\\]/i.test(first) ||
    /[\s\p{C}]/u.test(first) ||
    !URL.canParse(first) ||
    !URL.canParse(second)
  )
    return "Give a whole address that starts with https:// or http://, without spaces.";
  if (/[{}]/.test(first)) return "Only {completionCode} and {participant} can be filled in.";
  const { origin, username, password } = new URL(first);
  if (username || password) return "Leave the user name and password out: participants see the address.";
  return origin === new URL(second).origin ? null : "A code can be filled in only after the host's name.";
}

/** Optional. One that is blank counts as not given. */
export const returnUrlField = z
  .string("An address must be text.")
  .trim()
  .max(MOST_CHARACTERS, "An address may have at most 2,000 characters.")
  .superRefine((template, context) => {
    const fault = template && whyNotReturnUrl(template);
    if (fault) context.addIssue(fault);
  })
  .nullish();
