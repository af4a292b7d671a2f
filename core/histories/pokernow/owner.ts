import { type Row, type Seat, seatsIn } from "./hand.ts";

const NEW_ID = /^The player ".*" changed the ID from ([\w-]+) to ([\w-]+) /;

/**
 * Finds who saved a log, which gives their cards without their name. They are whoever shows those cards or, failing
 * that, the only one who sat in every hand that has them and never showed others. `name` settles what that leaves open.
 */
export function ownerOf(
  hands: readonly (readonly Row[])[],
  name: string | undefined,
): (seat: Seat) => boolean {
  // Signing in changes a player's ID.
  const renamed = new Map<string, string>();
  for (const { entry } of hands.flat()) {
    const change = NEW_ID.exec(entry);
    if (change !== null) renamed.set(change[1], change[2]);
  }
  const idOf = ({ id }: Seat): string => renamed.get(id) ?? id;

  const proven = new Set<string>();
  let possible: Seat[] | undefined;
  for (const rows of hands) {
    const cards = rows
      .find(({ entry }) => entry.startsWith("Your hand is "))
      ?.entry.slice(13)
      .split(", ");
    const seats = seatsIn(rows);
    if (cards === undefined || seats.length === 0) continue;
    const candidates = seats.filter((seat) => {
      const start = `"${seat.label}" shows a `;
      const shown = rows
        .find(({ entry }) => entry.startsWith(start))
        ?.entry.slice(start.length, -1)
        .split(", ");
      const same = shown?.every((card) => cards.includes(card));
      if (same) proven.add(idOf(seat));
      return same !== false;
    });
    possible = (possible ?? candidates).filter((seat) =>
      candidates.some((each) => idOf(each) === idOf(seat)),
    );
  }
  const left = possible?.length === 1 ? possible : (possible ?? []).filter((seat) => seat.name === name);
  const owners = proven.size > 0 ? proven : new Set(left.map(idOf));
  return (seat) => owners.has(idOf(seat));
}
