import { Client } from "./api.ts";

/** A researcher's client, with a new study of Leduc against `equilibrium`. `url` is as a client takes it. */
export async function makeStudy(url, options = {}, clientOptions = {}) {
  const study = {
    name: "Bluffing",
    game: "leduc.limit.2p",
    bot: "equilibrium",
    hands: 4,
    limit: 4,
    consent: "We keep your hands.",
    ...options,
  };
  const researcher = await new Client(url, clientOptions).enter("/studies", study);
  const linkPath = new URL(researcher.link).pathname;
  return Object.assign(researcher, {
    linkPath,
    enrol: (code = undefined) => new Client(url, clientOptions).enter(linkPath, { agree: true, code }),
    read: async () => (await researcher.request("GET", `/studies/${researcher.id}`)).body,
  });
}
