/**
 * Gives the place in `roster` of each of a match's names, and adds to it those that it lacks. Players who share
 * a name stay apart: the second of that name in one match is taken for the second of that name in another.
 */
export function playersNamed(roster: string[], names: readonly string[]): number[] {
  const players: number[] = [];
  for (const name of names) {
    const found = roster.findIndex((known, player) => known === name && !players.includes(player));
    players.push(found >= 0 ? found : roster.push(name) - 1);
  }
  return players;
}
