import { expect, test } from "vitest";
import { openSeatPort } from "../../core/acpc/seat-port.ts";
import { dial, HOST, testController, VERSION } from "./client.ts";

const open = (options = {}) => openSeatPort({ host: HOST, signal: testController().signal, ...options });

/** All that a seated socket gives its next listener, up to its close. */
function rest(socket) {
  const lines = [];
  return new Promise((resolve) => {
    socket.listener = { onLine: (line) => lines.push(line), onClose: () => resolve(lines) };
  });
}

test("a scan, a silent connection and an HTTP request leave the seat to the client that greets", async () => {
  const { port, connected } = await open();
  (await dial(port, "")).socket.destroy();
  const silent = await dial(port, "");
  await (await dial(port, `POST / HTTP/1.1\r\n\r\n${VERSION}`)).closed;
  (await dial(port, "# hello\n; there\nVERSION:2.0.0\n")).socket.end("mine\n");
  expect(await rest(await connected)).toEqual(["mine"]);
  await silent.closed;
  await expect(dial(port)).rejects.toThrow("ECONNREFUSED");
});

test("lines and a close that come before anyone listens are kept", async () => {
  const { port, connected } = await open();
  const client = await dial(port, `${VERSION}one\r\ntw`);
  const socket = await connected;
  client.socket.end("o\n");
  await client.closed;
  expect(await rest(socket)).toEqual(["one", "two"]);
});

test("a crowd of strangers loses its oldest, and cannot keep the client out", async () => {
  const { port, connected } = await open();
  const crowd = [];
  for (let count = 0; count < 50; count++) crowd.push(await dial(port, ""));
  await Promise.all(crowd.slice(0, 18).map(({ closed }) => closed));
  (await dial(port)).socket.end("mine\n");
  expect(await rest(await connected)).toEqual(["mine"]);
});

test.each([
  ["", 20, "sent no version line in time"],
  ["#\n".repeat(1001), undefined, "sent nothing but comments"],
  ["x".repeat(9000), undefined, "sent a line of more than 8192 characters"],
])("a stranger is turned away with a reason (%#)", async (greeting, handshakeMs, reason) => {
  const reasons = [];
  const { port } = await open({ handshakeMs, onRejected: (told) => reasons.push(told) });
  await (await dial(port, greeting)).closed;
  expect(reasons).toEqual([reason]);
});

test("a connection that is vetoed cannot take the seat", async () => {
  let connections = 0;
  const { port, connected } = await open({ accept: () => connections++ > 0 });
  await (await dial(port, `${VERSION}first\n`)).closed;
  (await dial(port)).socket.end("second\n");
  expect(await rest(await connected)).toEqual(["second"]);
});

test("aborting closes the port and its strangers, and rejects with the reason", async () => {
  const controller = testController();
  const { port, connected } = await open({ signal: controller.signal });
  const stranger = await dial(port, "");
  controller.abort(new Error("Called off."));
  await stranger.closed;
  await expect(connected).rejects.toThrow("Called off.");
  await expect(dial(port)).rejects.toThrow("ECONNREFUSED");
});

test("a range gives its first free port, and a port in use is named", async () => {
  const { port } = await open();
  await expect(open({ ports: { from: port, to: port } })).rejects.toThrow(`Port ${port} is in use.`);
  const next = await open({ ports: { from: port, to: port + 50 } });
  expect(next.port).toBeGreaterThan(port);
  expect(next.port).toBeLessThanOrEqual(port + 50);
});
