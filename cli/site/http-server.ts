import { once } from "node:events";
import { createServer } from "node:http";
import { isIPv6 } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { isPortInUse, reasonOf } from "../../core/acpc/system-error.ts";
import type { FetchHandler } from "./fetch-handler.ts";

/** Time for running requests to be answered. Long polls are then cut, and their clients ask again. */
const CLOSE_GRACE_MS = 200;

/** Longer than proxies keep an idle connection (Caddy: 120 s), so that they never write to one that we are closing. */
const KEEP_ALIVE_MS = 130_000;

export interface HttpServer {
  readonly url: string;
  close(): Promise<void>;
}

export async function serve(
  fetch: FetchHandler,
  { host, port }: { host: string; port: number },
): Promise<HttpServer> {
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, getRequestListener(fetch));
  try {
    await once(server.listen({ host, port, backlog: 4096 }), "listening");
  } catch (error) {
    throw new Error(
      isPortInUse(error)
        ? `Port ${port} is in use. Choose another with --port.`
        : `Cannot listen on port ${port} of ${host}: ${reasonOf(error)}.`,
    );
  }
  const address = server.address();
  const name = isWildcard(host) ? "localhost" : isIPv6(host) ? `[${host}]` : host;
  return {
    url: `http://${name}:${typeof address === "object" ? address?.port : port}`,
    async close() {
      const timer = setTimeout(() => server.closeAllConnections(), CLOSE_GRACE_MS);
      await once(server.close(), "close");
      clearTimeout(timer);
    },
  };
}

export function isWildcard(host: string): boolean {
  return host === "0.0.0.0" || host === "::";
}
