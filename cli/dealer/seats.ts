import { RemotePlayer } from "../../core/acpc/remote-player.ts";
import type { SeatClock } from "../../core/acpc/seat-clock.ts";
import { openSeatPort, type SeatPort } from "../../core/acpc/seat-port.ts";
import type { Game } from "../../core/poker/game.ts";
import { HANDSHAKE_MS, startTimer, type TimeOptions } from "../time-limits.ts";
import type { Diagnostics } from "./diagnostics.ts";

/** A player ended the match. The message is in the reference dealer's words, to be printed as it is. */
export class PlayerFault extends Error {
  override name = "PlayerFault";
}

interface DealtMatch {
  readonly game: Game;
  readonly hands: number;
}

/** The dealer command's ports and the clients on them. Aborting the signal closes them all. */
export class Seats {
  /** Why the first client to lose its seat lost it. */
  fault: PlayerFault | null = null;
  readonly #ports: SeatPort[] = [];
  readonly #match: DealtMatch;
  readonly #diagnostics: Diagnostics;
  readonly #signal: AbortSignal;

  constructor(match: DealtMatch, diagnostics: Diagnostics, signal: AbortSignal) {
    this.#match = match;
    this.#diagnostics = diagnostics;
    this.#signal = signal;
  }

  /** Gives the ports by seat. A seat with no wanted port, or with 0, gets any. */
  async listen(host: string | undefined, wanted: readonly number[]): Promise<number[]> {
    for (let seat = 0; seat < this.#match.game.players; seat++) {
      const port = wanted.at(seat) ?? 0;
      this.#ports[seat] = await openSeatPort({
        host,
        ports: { from: port, to: port },
        signal: this.#signal,
        handshakeMs: HANDSHAKE_MS,
        onRejected: (reason) =>
          this.#diagnostics.say(`WARNING: ignoring a connection to seat ${seat + 1}, which ${reason}`),
      });
    }
    return this.#ports.map(({ port }) => port);
  }

  /** Waits for every seat's client. */
  fill(clocks: readonly SeatClock[], times: TimeOptions): Promise<RemotePlayer[]> {
    const empty = new Set(this.#ports.keys());
    const players = this.#ports.map(async ({ connected }, seat) => {
      const socket = await connected;
      empty.delete(seat);
      return new RemotePlayer(socket, {
        game: this.#match.game,
        hands: this.#match.hands,
        clock: clocks[seat],
        signal: this.#signal,
        onTraffic: (way, line) => this.#diagnostics.traffic(way, seat, line),
        onWarning: (warning) => this.#diagnostics.say(`WARNING: ${warning}`),
        onGone: ({ message }) => {
          const who = `seat ${seat + 1}`;
          this.fault ??= new PlayerFault(`ERROR: could not get action from ${who}\nERROR: ${who} ${message}`);
        },
      });
    });
    return new Promise((resolve, reject) => {
      const timer = startTimer(times, () =>
        reject(new PlayerFault(`ERROR: timed out waiting for seat ${Math.min(...empty) + 1} to connect`)),
      );
      void Promise.all(players)
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
  }
}
