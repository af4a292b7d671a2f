// Names that a reader could take for each other, by the skeletons of Unicode's security standard, UTS #39.
import skeleton from "unhomoglyph";

/** Accents, spaces and what cannot be seen. U+2800 is an empty cell of Braille. */
const OVERLOOKED = /[\p{Diacritic}\p{Default_Ignorable_Code_Point}\s\u2800]/gu;

function bare(text: string): string {
  return text.normalize("NFKD").replace(OVERLOOKED, "");
}

/**
 * Two names look alike if they have one of these in common. There are two because a capital I is both a form of "i"
 * and a double of "l": "ALICE" and "AIice" are each like "Alice", and yet "Kai" is not like "Kal".
 */
export function looksOf(name: string): string[] {
  const plain = bare(name);
  return [
    ...new Set([plain, skeleton(plain)].map((text) => bare(skeleton(text.toLowerCase())).toLowerCase())),
  ];
}

export function lookAlike(first: string, second: string): boolean {
  const looks = looksOf(first);
  return looksOf(second).some((look) => looks.includes(look));
}
