/** The wanted name or, if that is taken, the first free one of `shark 2`, `shark 3` and so on. */
export function freeName(
  wanted: string,
  taken: readonly { readonly name: string }[],
  separator = " ",
): string {
  let name = wanted;
  for (let count = 2; taken.some((other) => other.name === name); count++) name = wanted + separator + count;
  return name;
}

/** The same names, with a number added to each that repeats an earlier one. */
export function numberRepeats(names: readonly string[], separator: string): string[] {
  const named: { name: string }[] = [];
  for (const name of names) named.push({ name: freeName(name, named, separator) });
  return named.map(({ name }) => name);
}
