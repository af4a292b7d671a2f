import { moveButton } from "./button.ts";
import type { HouseFormat, Wish } from "./house.ts";
import { type Account, buyIn, cashOut, NEW_ACCOUNT, payHand, sitDown } from "./ledger.ts";

/** A cash game: stacks carry over, and people come, go and buy chips between any two hands. */
export const CASH: HouseFormat = {
  honour(books, { wishes, stack }, inHand) {
    const accounts = wishes.map((wish, player) => {
      const account = books.accounts[player] ?? NEW_ACCOUNT;
      return inHand.includes(player) ? account : honoured(account, wish, stack);
    });
    return { ...books, accounts };
  },

  next(books, { wishes, handNumber }, blinds) {
    const ready = [...wishes.keys()].filter(
      (player) => books.accounts[player].stack > 0 && !wishes[player].sitsOut,
    );
    // Bots answer at once, so without a person they would play thousands of hands before one came back.
    const lacksPerson = ready.every((player) => wishes[player].isBot) && wishes.some(({ isBot }) => !isBot);
    return ready.length < 2 || lacksPerson ? "wait" : moveButton(books, ready, blinds, handNumber);
  },

  pay: payHand,
};

/** A bot that has lost its chips buys in again. A rebuy lapses if its player leaves before it takes effect. */
function honoured(account: Account, { seat, rebuys, isBot }: Wish, stack: number): Account {
  if (seat === null) return { ...cashOut(account), rebuys };
  const seated = buyIn(sitDown(account, seat, stack), rebuys.chips - account.rebuys.chips);
  const topsUp = rebuys.topUps > account.rebuys.topUps || (isBot && seated.stack === 0);
  return { ...buyIn(seated, topsUp ? Math.max(0, stack - seated.stack) : 0), rebuys };
}
