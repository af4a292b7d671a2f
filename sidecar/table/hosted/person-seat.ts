import { connect, type Socket } from "node:net";
import { greetDealer } from "../../../core/acpc/client.ts";
import { RemotePlayer } from "../../../core/acpc/remote-player.ts";
import { openSeatPort } from "../../../core/acpc/seat-port.ts";
import { PlayerProxy } from "../proxy.ts";
import type { Table } from "../table.ts";

const LOOPBACK = "127.0.0.1";

/** Connects a person's proxy to our dealer over TCP, and gives the dealer's end. `onSlice` hears each new state. */
export async function seatPerson(table: Table, seat: number, onSlice: () => void): Promise<RemotePlayer> {
  const { game, match, signal } = table;
  const broken = (): void => table.abort("A player's connection to the dealer broke.");
  let socket: Socket | undefined;
  // Any program on this machine can reach the port, a registered bot among them.
  const accept = ({ remoteAddress, remotePort }: Socket): boolean =>
    remoteAddress === socket?.localAddress && remotePort === socket?.localPort;
  const { port, connected } = await openSeatPort({ host: LOOPBACK, signal, accept });
  signal.throwIfAborted();
  socket = connect({ host: LOOPBACK, port });
  table.proxies.set(seat, new PlayerProxy(greetDealer(socket), { onLine: onSlice, onClose: broken }));
  return new RemotePlayer(await connected, { game, hands: match.hands ?? 0, signal, onGone: broken });
}
