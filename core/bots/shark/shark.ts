import type { Game } from "../../poker/game.ts";
import type { Bot } from "../bot.ts";
import { decide } from "./decision.ts";
import { blankNotes, takeNotes } from "./opponent-model.ts";

/** Plays any game by its equity against the ranges that the betting leaves, and adapts to each opponent. */
export function sharkBot(game: Game): Bot {
  const notes = blankNotes(game);
  return {
    decide: (state, random) => decide(game, state, notes, random.next()),
    observe: (state) => takeNotes(game, notes, state),
  };
}
