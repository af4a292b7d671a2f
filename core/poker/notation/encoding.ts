/**
 * The encoding that a file's first bytes show: by its byte-order mark or, as ACPC files start with ASCII,
 * by where the zero bytes of UTF-16 fall. A `TextDecoder` for it drops the mark.
 */
export function encodingOf(start: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const [first, second] = start;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

/** The text of a file, however its editor saved it. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/**
 * Undoes what typesetting does to a line that was copied from a PDF, a web page or a mail: odd spaces, invisible
 * characters, ligatures, and the marks of a quoted reply.
 */
export function plainLine(line: string): string {
  if (!/^>|[^\x20-\x7e]/.test(line)) return line;
  return line
    .replace(/[\u00ad\u200b\u2060\ufeff]/g, "")
    .replace(/\s/g, " ")
    .replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize("NFKC"))
    .replace(/^(?:> ?)+/, "");
}

/** A line of backticks, which comes along when a file is copied from a chat or a Markdown page. */
export const CODE_FENCE = /^```\w*\s*$/;
