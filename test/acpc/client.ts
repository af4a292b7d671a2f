import { once } from "node:events";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";
import { isTurn, parseMatchState } from "../../core/poker/index.ts";

export const HOST = "127.0.0.1";
export const VERSION = "VERSION:2.0.0\r\n";

/** A bare TCP client that keeps the lines it gets, and goes when the running test ends. */
export async function dial(port, greeting = VERSION) {
  const socket = connect({ host: HOST, port: Number(port), noDelay: true });
  onTestFinished(() => void socket.destroy());
  const lines = [];
  const reader = createInterface({ input: socket, crlfDelay: Infinity });
  reader.on("line", (line) => lines.push(line)).on("error", () => {});
  const closed = new Promise((resolve) => socket.on("close", resolve));
  await once(socket, "connect");
  socket.write(greeting);
  return {
    socket,
    lines,
    closed,
    /** Sends what `answer` gives for each state in which it is to act, if anything. Null hangs up. */
    play(game, answer = (_state) => "c") {
      reader.on("line", (line) => {
        const state = parseMatchState(game, line);
        if (!isTurn(state)) return;
        const action = answer(state);
        if (action === null) socket.destroy();
        else if (action !== undefined) socket.write(`${line}:${action}\r\n`);
      });
    },
    answerEveryState: () => reader.on("line", (line) => socket.write(`# thinking\n${line}:c\n`)),
  };
}

/** A signal that aborts, at the latest, when the running test ends. */
export function testController() {
  const controller = new AbortController();
  onTestFinished(() => controller.abort());
  return controller;
}
