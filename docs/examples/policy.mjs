// The same policy as policy.py, on the protocol alone.
import { createInterface } from "node:readline";

for await (const line of createInterface({ input: process.stdin })) {
  const { holdings, board, legal, limit, pot } = JSON.parse(line);
  const total = legal.raise && Math.min(Math.max(2 * pot, legal.raise.min), legal.raise.max);
  const actions = [legal.fold ? "f" : "c", "c", legal.raise ? (limit ? "r" : `r${total}`) : "c"];
  const probabilities = holdings.map((holding) => {
    const own = holding.match(/../g).map(([rank]) => rank);
    const ranks = [...own, ...board.map(([rank]) => rank)];
    if (own.some((rank) => ranks.indexOf(rank) < ranks.lastIndexOf(rank))) return [0, 0.2, 0.8];
    return "AK".includes(own[0]) ? [0, 1, 0] : [1, 0, 0];
  });
  console.log(JSON.stringify({ actions, probabilities }));
}
