// `dealer` beside the reference, with each kind of client. DEALER_ONLY picks one by its key.
import { fileURLToPath } from "node:url";
import { NO_LIMIT } from "../support/api.ts";
import { compare, dealerRate, GAME, ours, reference } from "./example-pair.ts";

const python = (habit) => ["python3", fileURLToPath(new URL("python-agent.py", import.meta.url)), habit];

const example = (game) => (reference ?? ours).player(game);

/** Each plays the example player. */
const CLIENTS = {
  example: { title: reference ? "the example player" : "a random bot", player: example(GAME), hands: 10_000 },
  plain: { title: "a plain Python agent", game: NO_LIMIT, player: python("plain"), hands: 10_000 },
  thinking: {
    title: "an agent that computes for 1 ms",
    game: NO_LIMIT,
    player: python("thinking"),
    hands: 1500,
  },
  careless: {
    title: "an agent that leaves Nagle's algorithm on and answers every state",
    player: python("careless"),
    hands: 200,
  },
};

export async function run(): Promise<void> {
  for (const [key, { title, game = GAME, player, hands }] of Object.entries(CLIENTS)) {
    if ((process.env.DEALER_ONLY ?? key) !== key) continue;
    const match = { game, hands, players: [player, example(game)] };
    await compare({
      title: `dealer with ${title}`,
      rounds: Number(process.env.DEALER_ROUNDS ?? 5),
      target: 0.9,
      measureOurs: () => dealerRate(ours.dealer, match),
      measureReference: () => dealerRate(reference.dealer, match),
    });
  }
}
