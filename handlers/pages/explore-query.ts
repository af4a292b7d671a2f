import { coachesFor } from "../../core/bots/list.ts";
import { startBetting } from "../../core/poker/betting.ts";
import { PokerError, quote } from "../../core/poker/errors.ts";
import { boardSize } from "../../core/poker/game.ts";
import { parseBetting } from "../../core/poker/notation/action.ts";
import { parseTypedCards } from "../../core/poker/notation/typed-cards.ts";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import type { Spot } from "../../templates/coach/spot.ts";
import type { FormValues } from "../../templates/components/fields.tsx";
import { chooseGame } from "../operations/inputs.ts";
import { invalidFields } from "../refusal.ts";
import { gameFromForm } from "./form.ts";

/** A slow bot may search again at every bet, and keeps only about this many searches. */
const MOST_SEARCHED_MOVES = 30;

/** Reads the address of a spot, or refuses the field that is wrong. Cards that are still to be chosen may be missing. */
export function spotFrom(values: FormValues): Spot {
  const { game } = chooseGame(gameFromForm({ ...values, game: values.game ?? SHIPPED_GAMES[0].name }));
  const coaches = coachesFor(game).map(({ name }) => name);
  if (coaches.length === 0)
    throw invalidFields({ game: "Only heads-up hold'em and games small enough to solve can be explored." });
  const bot = values.bot || coaches[0];
  if (!coaches.includes(bot))
    throw invalidFields({
      bot: `${quote(bot)} cannot be asked about this game. Choose ${coaches.join(" or ")}.`,
    });
  const position = values.position ? Number(values.position) : (startBetting(game).actor ?? 0);
  if (!(position in game.blinds))
    throw invalidFields({ position: `This game has positions 0 to ${game.players - 1}.` });
  const hole = readField("cards", () => parseTypedCards(game, values.cards ?? "", game.holeCards, []));
  const board = readField("board", () => parseTypedCards(game, values.board ?? "", boardSize(game), hole));
  const betting = readField("betting", () => parseBetting(game, values.betting?.trim() ?? ""));
  if (
    coachesFor(game).some(({ name, thread }) => name === bot && thread === "slow") &&
    betting.moves.length > MOST_SEARCHED_MOVES
  )
    throw invalidFields({ betting: `${bot} can be asked about at most ${MOST_SEARCHED_MOVES} actions.` });
  return { game, bot, position, hole, board, betting };
}

function readField<Value>(name: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof PokerError ? invalidFields({ [name]: error.message }) : error;
  }
}
