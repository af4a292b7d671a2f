import { connect } from "node:net";
import { serveOnLoopback } from "./loopback-server.ts";

/** A TCP proxy that a test can cut off. */
export async function startRelay(target) {
  let fault = null;
  const silenced = new WeakSet();
  const relay = await serveOnLoopback((client) => {
    if (fault === "reset") return client.resetAndDestroy();
    if (fault === "silent") silenced.add(client);
    const server = connect({ ...target, noDelay: true }).on("error", () => {});
    client.on("data", (chunk) => silenced.has(client) || server.write(chunk));
    server.on("data", (chunk) => silenced.has(client) || client.write(chunk));
    client.on("close", () => server.destroy());
    server.on("close", () => silenced.has(client) || client.end());
  });
  return {
    port: relay.port,
    /** "reset" breaks every connection. "silent" leaves them open, and drops all that they ever carry from then on. */
    cutOff(how = "reset") {
      fault = how;
      for (const client of relay.sockets) {
        if (how === "silent") silenced.add(client);
        else if (client.writable) client.resetAndDestroy();
      }
    },
    restore() {
      fault = null;
    },
    close: relay.close,
  };
}
