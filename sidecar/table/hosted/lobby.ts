import { RemotePlayer } from "../../../core/acpc/remote-player.ts";
import { openSeatPort, type SeatPort } from "../../../core/acpc/seat-port.ts";
import { isEmpty, type Seat } from "../../../core/store/matches/document.ts";
import { agentPortsOn } from "../../../core/store/matches/queries.ts";
import { duration } from "../../duration.ts";
import { throughOutage } from "../../outage.ts";
import type { Table } from "../table.ts";
import { AgentSeat } from "./agent-seat.ts";

interface Agent {
  /** Closes its port or its socket. */
  readonly dismiss: AbortController;
  port: number | undefined;
  readonly seat: AgentSeat;
  /** Runs while it has dropped in mid-match. */
  timer?: NodeJS.Timeout;
}

/** Gathers a hosted match's guests and agents: before its first hand, and again after a takeover. */
export class Lobby {
  readonly #table: Table;
  readonly #onGone: (seat: number, phrase: string) => void;
  readonly #agents = new Map<number, Agent>();
  #gathered = false;

  /** `onGone` is told of an agent that drops once play has begun, and does not return in time. Before that, its port just opens again. */
  constructor(table: Table, onGone: (seat: number, phrase: string) => void) {
    this.#table = table;
    this.#onGone = onGone;
    table.onClose(() => {
      for (const { dismiss, timer } of this.#agents.values()) {
        clearTimeout(timer);
        dismiss.abort(table.signal.reason);
      }
    });
  }

  /** Opens the agents' ports. */
  async open(): Promise<void> {
    for (const [index, seat] of this.#table.match.seats.entries()) {
      if (seat.kind !== "agent") continue;
      const dismiss = new AbortController();
      this.#agents.set(index, { dismiss, port: seat.address?.port, seat: new AgentSeat(dismiss.signal) });
    }
    for (const [index, agent] of this.#agents) await this.#listen(index, agent);
  }

  /** Resolves with the seats once none is empty. */
  async gather(): Promise<readonly Seat[]> {
    const { context, signal, recorder } = this.#table;
    let { match } = this.#table;
    const timer =
      match.status === "playing"
        ? setTimeout(() => this.#giveUp(), context.settings.connectSeconds * 1000)
        : undefined;
    try {
      while (!this.#isFull(match.seats)) {
        await recorder.save();
        // An agent's port has to stay open.
        if (!match.seats.some(({ kind }) => kind === "agent")) this.#table.idleSince = performance.now();
        const { _id, version } = match;
        const wait = { after: version, signal };
        const latest = await throughOutage(
          context,
          () => context.store.changes.matchAfter(_id, wait),
          signal,
        );
        match = latest ?? match;
        this.#table.idleSince = null;
        if (latest?.epoch !== this.#table.match.epoch || match.owner === undefined) this.#table.release();
        signal.throwIfAborted();
        for (const [index, { dismiss }] of this.#agents)
          if (match.seats[index].kind !== "agent") dismiss.abort();
      }
    } finally {
      clearTimeout(timer);
    }
    this.#gathered = true;
    return match.seats;
  }

  agentAt(seat: number): AgentSeat {
    const player = this.#agents.get(seat)?.seat;
    if (player === undefined) throw new Error(`Seat ${seat} has no agent.`);
    return player;
  }

  /** The store must agree that an agent is there, since until it does the host may give its seat to a bot. */
  #isFull(seats: readonly Seat[]): boolean {
    return seats.every(
      (seat, index) => !isEmpty(seat) && (seat.kind !== "agent" || this.#agents.get(index)?.seat.isConnected),
    );
  }

  async #listen(index: number, agent: Agent): Promise<void> {
    const { recorder, game, match, context } = this.#table;
    const { port, connected } = await this.#openPort(agent);
    agent.port = port;
    const address = { host: context.settings.agentHost, port };
    recorder.set({
      agentHost: address.host,
      [`seats.${index}.address`]: address,
      [`seats.${index}.connected`]: false,
    });
    void connected.then(
      (socket) => {
        const onGone = ({ message }: Error): void => this.#lose(index, agent, message);
        clearTimeout(agent.timer);
        agent.seat.connect(
          new RemotePlayer(socket, { game, hands: match.hands ?? 0, signal: agent.dismiss.signal, onGone }),
        );
        recorder.set({ [`seats.${index}.connected`]: true });
        void recorder.save();
      },
      () => {},
    );
  }

  /**
   * Reopens the agent's last port if it is free, so that the agent can simply reconnect. A port stays reserved for
   * its seat until the match ends, so that a returning agent never lands in somebody else's seat.
   */
  async #openPort(agent: Agent): Promise<SeatPort> {
    const { context, match } = this.#table;
    const { agentListenHost: host, agentHost, agentPorts: ports } = context.settings;
    const {
      port,
      dismiss: { signal },
    } = agent;
    const taken = new Set(await agentPortsOn(context.store, agentHost, match._id));
    for (const other of this.#agents.values()) if (other !== agent && other.port) taken.add(other.port);
    const allowed = port !== undefined && port >= (ports?.from ?? 0) && port <= (ports?.to ?? port);
    const same =
      allowed &&
      (await openSeatPort({ host, ports: { from: port, to: port }, taken, signal }).catch(() => null));
    return same || openSeatPort({ host, ports, taken, signal });
  }

  #lose(index: number, agent: Agent, phrase: string): void {
    const { reconnectSeconds } = this.#table.match;
    agent.seat.disconnect();
    if (this.#gathered && reconnectSeconds === undefined) {
      this.#onGone(index, phrase);
      return;
    }
    if (this.#gathered && reconnectSeconds !== undefined) {
      const late = `${phrase}, and did not come back within ${duration(reconnectSeconds)}`;
      agent.timer = setTimeout(() => this.#onGone(index, late), reconnectSeconds * 1000);
    }
    throughOutage(this.#table.context, () => this.#listen(index, agent), agent.dismiss.signal).then(
      () => this.#table.recorder.save(),
      (error: Error) => agent.dismiss.signal.aborted || this.#table.abort(error.message),
    );
  }

  #giveUp(): void {
    const { match, context } = this.#table;
    const absent = [...this.#agents]
      .filter(([, { seat }]) => !seat.isConnected)
      .map(([index]) => match.seats[index].name);
    const wait = duration(context.settings.connectSeconds);
    if (absent.length > 0)
      this.#table.abort(`${absent.join(" and ")} did not reconnect within ${wait} of a sidecar's restart.`);
  }
}
