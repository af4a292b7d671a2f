import type { Game } from "../../poker/game.ts";
import type { Bot, BotInputs } from "../bot.ts";
import { decide } from "./decision.ts";
import { blankNotes, type Notes, takeNotes } from "./opponent-model.ts";

/** Plays any game by its equity against the ranges that the betting leaves, and adapts to each opponent. */
export function sharkBot(_: Game, { memory = blankNotes() }: BotInputs<Notes>): Bot<Notes> {
  return {
    decide: (game, state, random, seed = random.next()) => decide(game, state, memory, seed),
    observe: (game, state) => takeNotes(game, memory, state),
    memory,
  };
}
