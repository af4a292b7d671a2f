// The tables that one strategy is trained at, and how a game becomes one.
import { antesOf, startBetting } from "../../poker/betting.ts";
import { bigBlind, type Game, liveStack } from "../../poker/game.ts";
import { type Random, randomBelow, randomFraction } from "../../poker/random.ts";

/** A table in big blinds. Its positions start with the one that acts first after the flop. */
export interface Table {
  /** What each player can bet, once its ante is paid. */
  readonly stacks: readonly number[];
  readonly blinds: readonly number[];
  /** The sum of all antes. */
  readonly antes: number;
  /** The position that acts first before the flop. */
  readonly first: number;
}

/** Where a position of a game sits at its table. */
export function placeAt(game: Game, position: number): number {
  return (position + game.players - game.firstPlayers[1]) % game.players;
}

export function tableOf(game: Game): Table {
  const unit = bigBlind(game);
  const positions = game.stacks.map((_, place) => (place + game.firstPlayers[1]) % game.players);
  return {
    stacks: positions.map((position) => liveStack(game, position) / unit),
    blinds: positions.map((position) => game.blinds[position] / unit),
    antes: antesOf(startBetting(game)) / unit,
    first: placeAt(game, game.firstPlayers[0]),
  };
}

interface Kind {
  /** Its part of the training, in hundredths. */
  readonly share: number;
  readonly players: readonly [least: number, most: number];
  /** The usual stack, which is drawn evenly on a scale of ratios. */
  readonly depth: readonly [least: number, most: number];
  /** The chance that the stacks differ, and that there are antes. */
  readonly uneven: number;
  readonly antes: number;
}

/** Most of the time goes to the tables that people play most: cash games at 100 big blinds, and heads-up. */
const KINDS: readonly Kind[] = [
  { share: 30, players: [6, 6], depth: [100, 100], uneven: 0, antes: 0 },
  { share: 20, players: [3, 9], depth: [60, 180], uneven: 0.8, antes: 0.1 },
  { share: 10, players: [2, 2], depth: [90, 220], uneven: 0, antes: 0 },
  { share: 10, players: [2, 2], depth: [2, 100], uneven: 0, antes: 0.2 },
  { share: 25, players: [3, 10], depth: [4, 70], uneven: 0.7, antes: 0.5 },
  { share: 5, players: [2, 10], depth: [2, 500], uneven: 0.7, antes: 0.3 },
];
/** An uneven stack is up to this many times the usual one, or as many times less. */
const SPREAD = 3;

export function drawTable(random: Random): Table {
  let left = randomBelow(random, 100);
  const kind = KINDS.find(({ share }) => {
    left -= share;
    return left < 0;
  });
  const { players: seats, depth: depths, uneven, antes } = kind ?? KINDS[0];
  const between = (least: number, most: number): number => least * (most / least) ** randomFraction(random);
  const players = seats[0] + randomBelow(random, seats[1] - seats[0] + 1);
  const depth = between(...depths);
  const spread = randomFraction(random) < uneven ? SPREAD : 1;
  const stacks: number[] = [];
  const blinds: number[] = [];
  for (let position = 0; position < players; position++) {
    stacks.push(spread === 1 ? depth : depth * between(1 / spread, spread));
    blinds.push(0);
  }
  blinds[0] = players === 2 ? 1 : 0.5;
  blinds[1] = players === 2 ? 0.5 : 1;
  return {
    stacks,
    blinds,
    // Either everyone pays a little, or one player pays a big blind for the table.
    antes:
      randomFraction(random) >= antes ? 0 : randomBelow(random, 3) === 0 ? 1 : players * between(0.08, 0.25),
    first: players === 2 ? 1 : 2,
  };
}
