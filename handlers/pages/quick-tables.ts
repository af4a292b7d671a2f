// The tables that the home page makes in one press.
import { seatFillerFor } from "../../core/bots/list.ts";
import { noLimitHoldem } from "../../core/poker/holdem.ts";
import type { House } from "../../core/store/matches/house-fields.ts";

const SEATS = 6;
const TERMS = {
  cash: { name: "Six-handed cash game", stakes: { smallBlind: 50, bigBlind: 100, stack: 10_000 } },
  tournament: { name: "Six-handed tournament", stakes: { smallBlind: 10, bigBlind: 20, stack: 1500 } },
};

export function isQuickFormat(format: string | undefined): format is House["format"] {
  return format !== undefined && Object.hasOwn(TERMS, format);
}

/** The request for one person against bots. They sit last, and so have the button in the first hand. */
export function quickTableRequest(format: House["format"], playerName: string | undefined): object {
  const terms = TERMS[format];
  const bot = { kind: "bot", bot: seatFillerFor(noLimitHoldem(SEATS, terms.stakes)) };
  return {
    format,
    ...terms,
    chat: false,
    seats: [...new Array(SEATS - 1).fill(bot), { kind: "host", name: playerName }],
  };
}
