import { openEmbedded } from "../../../core/store/drivers/embedded/database.ts";
import { serveOnLoopback } from "../loopback-server.ts";
import { answerFrom } from "./commands.ts";
import { makeReply, readCommand, splitMessages } from "./messages.ts";

/**
 * A stand-in for mongod: the embedded store behind MongoDB's wire protocol. `intercept` sees each command, and may
 * give the answer itself.
 */
export async function startFront(intercept = (_command) => undefined) {
  const answer = answerFrom(await openEmbedded(null));
  return serveOnLoopback((socket) => {
    const respond = async (message) => {
      const command = readCommand(message);
      const reply = makeReply(message, intercept(command) ?? (await answer(command)));
      if (reply) socket.write(reply);
    };
    socket.on("data", splitMessages(respond));
  });
}
