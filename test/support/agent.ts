import { connect } from "node:net";
import { createInterface } from "node:readline";
import { isTurn } from "../../core/poker/hand.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { HEADS_UP } from "./games.ts";

/** An ACPC client. `choose` gives its action, or null to leave a turn unanswered. */
export function connectAgent({ host, port }, { game = HEADS_UP, choose = () => "c" } = {}) {
  const socket = connect({ host, port, noDelay: true }).on("error", () => {});
  const lines = [];
  socket.write("VERSION:2.0.0\r\n");
  createInterface(socket)
    .on("error", () => {})
    .on("line", (line) => {
      lines.push(line);
      const state = parseMatchState(game, line);
      const action = isTurn(state) ? choose(state) : null;
      if (action !== null) socket.write(`${line}:${action}\r\n`);
    });
  return { socket, lines, closed: new Promise((resolve) => socket.on("close", resolve)) };
}

/** Whether something listens on a port that a test's own site gave out. */
export function isListening({ host, port }) {
  return new Promise((resolve) => {
    const socket = connect({ host, port }, () => resolve(socket.destroy() && true)).on("error", () =>
      resolve(false),
    );
  });
}
