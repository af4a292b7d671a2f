import { GUEST, HOST } from "./api.ts";

export const STAKES = { smallBlind: 5, bigBlind: 10, stack: 1000 };

/** A table with one link, by which `count` guests have come. Unless `seats` says otherwise, they fill it. */
export async function gather(site, count, options = {}) {
  const seats = [HOST, ...Array(count).fill(GUEST)];
  const host = await site.create({ game: undefined, stakes: STAKES, sharedLink: true, seats, ...options });
  const linkPath = new URL(host.link).pathname;
  const join = (name) => site.client().enter(linkPath, { name });
  const guests = [];
  for (const name of ["Bo", "Cy"].slice(0, count)) guests.push(await join(name));
  return { host, guests, join, linkPath };
}
