/** How a person reads and types chips. */
export interface Scale {
  readonly units: "chips" | "bb";
  readonly bigBlind: number;
}

/** Prints chips as `1,500`, or as `2.5 bb` with enough decimals to read back as the same chips. */
export function makeAmount(chips: number, { units, bigBlind }: Scale): string {
  if (units === "chips") return makeNumber(chips, 2);
  return `${makeNumber(chips / bigBlind, Math.max(2, String(bigBlind - 1).length))} bb`;
}

/** Prints a number with commas between thousands, and at most this many decimals. */
export function makeNumber(value: number, decimals = 0): string {
  if (Number.isInteger(value) && value >= 0 && value < 1000) return String(value);
  // Tables print many whole amounts, and this is several times quicker than what follows.
  if (Number.isSafeInteger(value) && value >= 1000)
    return `${makeNumber(Math.floor(value / 1000))},${String(value % 1000).padStart(3, "0")}`;
  const [whole, fraction] = Math.abs(value)
    .toFixed(decimals)
    .replace(/\.0*$|(?<=\.\d+)0+$/, "")
    .split(".");
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
  return value < 0 && digits !== "0" ? `−${digits}` : digits;
}

/** Prints a count of seconds as `4:05`. */
export function makeMinutes(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

const AMOUNT = /^(\d{1,3}(?:[, '’]\d{3}){1,4}|\d{0,12})(?:\.(\d{1,10})|,(\d{1,2}))? ?(bb|chips?)?$/;

/**
 * Reads a typed amount as whole chips: `1500`, `1,500`, `1 500`, `2.5bb` or `2,5 bb`. A bare number is in the
 * scale's units. Gives null for anything else, such as `1.500` chips, which people mean in two ways.
 */
export function parseAmount(text: string, { units, bigBlind }: Scale): number | null {
  const [, whole, afterPoint, afterComma, unit = units] =
    AMOUNT.exec(text.normalize("NFKC").trim().toLowerCase()) ?? [];
  const fraction = afterPoint ?? afterComma;
  if (!whole && !fraction) return null;
  const value = Number(`${whole.replace(/\D/g, "")}.${fraction ?? 0}`);
  if (unit === "bb") return Math.round(value * bigBlind);
  return fraction === undefined ? value : null;
}
