import type { Game } from "../poker/game.ts";
import { makeGame } from "../poker/notation/definition.ts";

const CAPACITY = 16;

/** Keeps something costly for each of the games most recently asked for. Games with equal rules share it. */
export class GameCache<Value> {
  readonly #values = new Map<string, Value>();

  get(game: Game, make: () => Value): Value {
    const key = makeGame(game);
    const value = this.#values.get(key) ?? make();
    this.#values.delete(key);
    this.#values.set(key, value);
    const [oldest] = this.#values.keys();
    if (this.#values.size > CAPACITY) this.#values.delete(oldest);
    return value;
  }

  find(game: Game): Value | undefined {
    const value = this.#values.get(makeGame(game));
    return value === undefined ? undefined : this.get(game, () => value);
  }

  forget(game: Game): void {
    this.#values.delete(makeGame(game));
  }
}
