import type { Game } from "../poker/game.ts";
import { makeGame } from "../poker/notation/definition.ts";
import { Recent } from "../poker/recent.ts";

const CAPACITY = 16;

/** Keeps something costly for each of the games most recently asked for. Games with equal rules share it. */
export class GameCache<Value> {
  readonly #values = new Recent<Value>(CAPACITY);

  get(game: Game, make: () => Value): Value {
    return this.#values.get(makeGame(game), make);
  }

  find(game: Game): Value | undefined {
    return this.#values.find(makeGame(game));
  }

  forget(game: Game): void {
    this.#values.forget(makeGame(game));
  }
}
