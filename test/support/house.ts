import { GUEST, HOST, hasEnded } from "./api.ts";
import { STAKES } from "./friends.ts";

export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

export const call = () => "c";
export const checkOrFold = ({ you: { legal } }) => (legal.fold ? "f" : "c");
export const allIn = ({ you: { legal } }) => (legal.raise ? `r${legal.raise.max}` : "c");

/**
 * A cash game, or the `format` that is given, which Ann hosts. The `guests` have come by its link, and it has been
 * started. It has six seats unless `seats` says otherwise.
 */
export async function openTable(site, guests, { start = true, ...options } = {}) {
  const host = await site.client().enter("/matches", {
    format: "cash",
    stakes: STAKES,
    sharedLink: true,
    seats: [{ ...HOST, name: "Ann" }, ...Array(5).fill(GUEST)],
    ...options,
  });
  const linkPath = new URL(host.link).pathname;
  const players = [host];
  const table = {
    host,
    players,
    linkPath,
    async join(name) {
      players.push(await site.client().enter(linkPath, { name }));
      return players.at(-1);
    },
    ledger: async () => (await host.get("/ledger")).body.players,
    row: async (name) => (await table.ledger()).find((row) => row.name === name),
    hands: async (player = host) => (await player.get("/hands")).body.hands,
    /** Has everyone act by `choose` until the view fits, or the game ends. It stops only at a turn, a wait or the end. */
    async playUntil(fits, choose = call) {
      for (let view = await host.view(); ; view = await host.view(view.version)) {
        const views = await Promise.all(players.map((player) => player.view(view.version - 1)));
        const actor = views.findIndex(({ you }) => you?.legal);
        const isStill = view.paused || view.waitingFor === "players";
        if (hasEnded(view) || (actor < 0 && isStill && fits(view))) return view;
        if (actor < 0) continue;
        if (fits(views[actor])) return views[actor];
        await players[actor].act(views[actor], choose(views[actor], players[actor]));
      }
    },
    /** Plays up to the first turn in the hand of this number. */
    playTo: (hand, choose = call) => table.playUntil((view) => view.handsPlayed >= hand, choose),
  };
  for (const name of guests) await table.join(name);
  if (start) await host.post("/start");
  return table;
}
