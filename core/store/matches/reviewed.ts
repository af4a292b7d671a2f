import { isPerson, type Match } from "./document.ts";

/** The seats whose decisions a review covers: the people's or, if none played, everyone's. */
export function reviewedSeats({ seats }: Pick<Match, "seats">): number[] {
  const people = [...seats.keys()].filter((index) => isPerson(seats[index]));
  return people.length > 0 ? people : [...seats.keys()];
}

/** Which of these coaches plays in the match. A program that has taken a built-in bot's name records no strategy, and is not it. */
export function coachAtTable<Coach extends { readonly name: string }>(
  { seats }: Pick<Match, "seats">,
  coaches: readonly Coach[],
): Coach | undefined {
  return coaches.find(({ name }) =>
    seats.some((seat) => seat.kind === "bot" && seat.bot === name && seat.strategies !== undefined),
  );
}
