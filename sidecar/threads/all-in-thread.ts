// The worker thread that enumerates boards, which with seven cards to come takes longer than a table should wait.
import type { Game } from "../../core/poker/game.ts";
import type { Hand } from "../../core/poker/hand.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { adjustedPayoffs } from "../../core/results/luck/all-in.ts";
import { answerQuestions } from "./thinker-thread.ts";

answerQuestions(({ game, hand }: { game: Game; hand: Hand }) => adjustedPayoffs(game, hand, payoffsOf(hand)));
