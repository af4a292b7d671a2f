import { type Game, UNLIMITED_STACK } from "./game.ts";
import { noLimitHoldem } from "./holdem.ts";
import { makeGame, parseGame } from "./notation/definition.ts";
import { Recent } from "./recent.ts";

export interface ShippedGame {
  /** The name of its definition file among ACPC researchers, less `.game`. */
  readonly name: string;
  readonly title: string;
  readonly game: Game;
}

function repeat(count: number, value: number): number[] {
  return new Array<number>(count).fill(value);
}

function limitHoldem(players: number): Game {
  return {
    ...noLimitHoldem(players, { smallBlind: 5, bigBlind: 10, stack: UNLIMITED_STACK }),
    betting: "limit",
    raiseSizes: [10, 10, 20, 20],
    maxRaises: [3, 4, 4, 4],
  };
}

function kuhn(players: number): Game {
  return {
    betting: "limit",
    players,
    rounds: 1,
    stacks: repeat(players, UNLIMITED_STACK),
    blinds: repeat(players, 1),
    raiseSizes: [1],
    firstPlayers: [0],
    maxRaises: [1],
    suits: 1,
    ranks: players + 1,
    holeCards: 1,
    boardCards: [0],
  };
}

const LEDUC: Game = {
  ...kuhn(2),
  rounds: 2,
  raiseSizes: [2, 4],
  firstPlayers: [0, 0],
  maxRaises: [2, 2],
  suits: 2,
  boardCards: [0, 1],
};

/** The first is the one that `Play now` deals. */
export const SHIPPED_GAMES: readonly ShippedGame[] = [
  {
    name: "holdem.nolimit.2p.reverse_blinds",
    title: "No-limit hold'em, heads-up",
    game: noLimitHoldem(2, { smallBlind: 50, bigBlind: 100, stack: 20_000 }),
  },
  {
    name: "holdem.nolimit.3p",
    title: "No-limit hold'em, 3 players",
    game: noLimitHoldem(3, { smallBlind: 50, bigBlind: 100, stack: 20_000 }),
  },
  {
    name: "holdem.nolimit.6p",
    title: "No-limit hold'em, 6 players",
    game: noLimitHoldem(6, { smallBlind: 50, bigBlind: 100, stack: 10_000 }),
  },
  { name: "holdem.limit.2p.reverse_blinds", title: "Limit hold'em, heads-up", game: limitHoldem(2) },
  { name: "holdem.limit.3p", title: "Limit hold'em, 3 players", game: limitHoldem(3) },
  {
    name: "royal.limit.2p",
    title: "Royal hold'em (ten to ace), heads-up",
    game: { ...limitHoldem(2), ranks: 5 },
  },
  { name: "leduc.limit.2p", title: "Leduc poker (six cards), heads-up", game: LEDUC },
  { name: "kuhn.limit.2p", title: "Kuhn poker (three cards), heads-up", game: kuhn(2) },
  { name: "kuhn.limit.3p", title: "Kuhn poker (four cards), 3 players", game: kuhn(3) },
];

/** The shipped game of this name, given with or without `.game`. */
export function findShippedGame(name: string): ShippedGame | undefined {
  return SHIPPED_GAMES.find((shipped) => name === shipped.name || name === `${shipped.name}.game`);
}

const BY_DEFINITION = new Map(SHIPPED_GAMES.map((shipped) => [makeGame(shipped.game), shipped]));

/** The shipped game that `makeGame` prints as this. */
export function shippedByDefinition(definition: string): ShippedGame | undefined {
  return BY_DEFINITION.get(definition);
}

const customGames = new Recent<Game>(64);

/** The game that `makeGame` prints as this. It is quick enough to call for every hand. */
export function gameDefinedBy(definition: string): Game {
  return (
    shippedByDefinition(definition)?.game ?? customGames.get(definition, () => parseGame(definition).game)
  );
}

/** Names any game by its rules: a shipped one as it ships, and another as custom. */
export function identifyGame(game: Game): ShippedGame {
  const betting = game.betting === "limit" ? "limit" : "no-limit";
  return (
    shippedByDefinition(makeGame(game)) ?? {
      name: `custom.${game.betting}.${game.players}p`,
      title: `Custom ${betting} game, ${game.players === 2 ? "heads-up" : `${game.players} players`}`,
      game,
    }
  );
}
