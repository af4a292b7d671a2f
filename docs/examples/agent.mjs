#!/usr/bin/env node
// usage: agent.mjs HOST PORT [GAME_FILE]
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import {
  findShippedGame,
  isTurn,
  legalActions,
  makeAction,
  parseGame,
  parseMatchState,
  rankOf,
} from "acpc-poker/poker";

const [host, port, gameFile] = process.argv.slice(2);
const { game } = gameFile
  ? parseGame(readFileSync(gameFile, "utf8"))
  : findShippedGame("holdem.nolimit.2p.reverse_blinds");

/** Raises with a pair, calls with a jack or better, and otherwise checks or folds. */
function decide({ position, betting, hole, board }) {
  const legal = legalActions(game, betting);
  const mine = hole[position].map(rankOf);
  const seen = [...mine, ...board.map(rankOf)];
  const paired = mine.some((rank) => seen.indexOf(rank) !== seen.lastIndexOf(rank));
  if (paired && legal.raise) {
    return game.betting === "limit" ? { type: "raise" } : { type: "raise", to: legal.raise.min };
  }
  const JACK = 9;
  return paired || Math.max(...mine) >= JACK || !legal.fold ? { type: "call" } : { type: "fold" };
}

const socket = connect({ host, port: Number(port), noDelay: true });
socket.write("VERSION:2.0.0\r\n");
for await (const line of createInterface({ input: socket, crlfDelay: Infinity })) {
  if (!line.startsWith("MATCHSTATE:")) continue;
  const state = parseMatchState(game, line);
  if (isTurn(state)) socket.write(`${line}:${makeAction(decide(state))}\r\n`);
}
