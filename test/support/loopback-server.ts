import { once } from "node:events";
import { createServer } from "node:net";

/** A TCP server on a free port, whose `close` ends its connections too. */
export async function serveOnLoopback(onSocket) {
  const sockets = new Set();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    socket.on("error", () => {}).on("close", () => sockets.delete(socket));
    onSocket(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    port: server.address().port,
    sockets,
    async close() {
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

/** A port that was free a moment ago, for a program that cannot choose its own. */
export async function freePort() {
  const server = await serveOnLoopback(() => {});
  await server.close();
  return server.port;
}
