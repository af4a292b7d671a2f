/**
 * By the number of seats, some ways to reorder a table, written as the seats that each seat takes its player from.
 * Repeating them gives a group of orders that is transitive on pairs: all orders for up to four seats, and then
 * AGL(1,5), PSL(2,5), AGL(1,7), AGL(1,8), AGL(1,9) and PSL(2,9).
 */
const GENERATORS: Readonly<Record<number, readonly string[]>> = {
  2: ["10"],
  3: ["120", "102"],
  4: ["1230", "1023"],
  5: ["12340", "02413"],
  6: ["123405", "542310"],
  7: ["1234560", "0362514"],
  8: ["10325476", "02463175"],
  9: ["120453786", "048561723"],
  10: ["1204537869", "3456780129", "9213786450"],
};

/**
 * The orders in which duplicate seats a table: each gives, by seat, a player from 0 up. Every two players hold every
 * two seats equally often, so that each gets every hand, and has each other player as often on the left as on the right.
 */
export function seatOrders(seats: number): number[][] {
  const orders = new Set(["0123456789".slice(0, seats)]);
  for (const order of orders) {
    for (const generator of GENERATORS[seats])
      orders.add(Array.from(generator, (from) => order[Number(from)]).join(""));
  }
  return Array.from(orders, (order) => Array.from(order, Number));
}
