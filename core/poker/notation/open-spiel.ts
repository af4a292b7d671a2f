// A game as OpenSpiel's users write it: `universal_poker(betting=limit,numPlayers=2,...)`.
import { pokerError, quote } from "../errors.ts";

/** OpenSpiel's own, for the keys that a definition has too. */
const DEFAULTS = {
  betting: "nolimit",
  numPlayers: "2",
  numRounds: "2",
  stack: "1200 1200",
  blind: "100 100",
  raiseSize: "100 100",
  firstPlayer: "1 1",
  maxRaises: "",
  numSuits: "4",
  numRanks: "6",
  numHoleCards: "1",
  numBoardCards: "0 1",
};
/** These make no difference to the rules, or none at these values. */
const HARMLESS = /^(?:calcOddsNumSims=.*|potSize=0|boardCards=|handReaches=)$/;

export function isOpenSpielGame(text: string): boolean {
  return /^\W*universal_poker\s*(?:\(|$)/.test(text);
}

/** The lines of the ACPC definition that has the same rules. */
export function fromOpenSpiel(text: string): { lines: string[]; warnings: string[] } {
  const inside = /^\W*universal_poker\s*(?:\(([^()]*)\))?\W*$/.exec(text);
  if (inside === null)
    throw pokerError(
      "invalid_game",
      "An OpenSpiel game looks like universal_poker(betting=limit,numRanks=3).",
    );
  const values: Record<string, string> = { ...DEFAULTS, bettingAbstraction: "fcpa" };
  for (const parameter of (inside[1] ?? "").split(",").filter((part) => part.trim() !== "")) {
    const [key, value] = parameter.split("=").map((part) => part.trim().replace(/\s+/g, " "));
    if (Object.hasOwn(values, key) && value !== undefined) values[key] = value;
    else if (!HARMLESS.test(`${key}=${value}`))
      throw pokerError(
        "invalid_game",
        `${quote(parameter.trim())} is not read. The parameters are ${Object.keys(values).join(", ")}.`,
      );
  }
  const { betting, bettingAbstraction, ...rest } = values;
  if (betting !== "limit" && betting !== "nolimit")
    throw pokerError("invalid_game", `betting is limit or nolimit, not ${quote(betting)}.`);
  const ignored = betting === "limit" ? "stack" : "raiseSize";
  const given = Object.entries(rest).filter(([key, value]) => key !== ignored && value !== "");
  const narrows = betting === "limit" ? bettingAbstraction === "fc" : bettingAbstraction !== "fullgame";
  return {
    lines: [betting, ...given.map(([key, value]) => `${key} = ${value}`)],
    warnings: narrows
      ? [
          `OpenSpiel would allow only the bets of bettingAbstraction=${quote(bettingAbstraction)}. Here every legal bet is allowed.`,
        ]
      : [],
  };
}
