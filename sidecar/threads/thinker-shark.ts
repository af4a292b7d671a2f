// The worker thread that makes every shark's decisions. It keeps nothing between them, so a crash loses nothing.

import { decide } from "../../core/bots/shark/decision.ts";
import type { Notes } from "../../core/bots/shark/opponent-model.ts";
import type { Game } from "../../core/poker/game.ts";
import type { MatchState } from "../../core/poker/hand.ts";
import { answerQuestions } from "./thinker-thread.ts";

export interface SharkQuestion {
  readonly game: Game;
  readonly state: MatchState;
  readonly notes: Notes;
  readonly seed: number;
}

answerQuestions(({ game, state, notes, seed }: SharkQuestion) => decide(game, state, notes, seed));
