import * as z from "zod";
import { quote } from "../../poker/errors.ts";
import { type Player, RecordBuilder } from "../records/builder.ts";
import { parseCardList } from "../records/cards.ts";
import { bettingOf, unreadable } from "../records/found.ts";
import { hundredthsOf, makeMoney, PLAIN_CHIPS, PLAY_MONEY, TOURNAMENT_CHIPS } from "../records/money.ts";
import { type HandRecord, timeIn } from "../records/record.ts";

const text = z.union([z.string(), z.number().transform(String)]);
const amount = z.number().nullish();
const cards = z.union([z.string(), z.array(z.string()).transform((list) => list.join(" "))]).nullish();

const gameSchema = z.object({ game_type: z.string(), bet_limit: z.object({ bet_type: z.string() }) });
const actionSchema = z.object({
  player_id: text,
  action: z.string(),
  amount,
  is_allin: z.boolean().nullish(),
  cards,
});
const winSchema = z.object({ player_id: text, win_amount: amount, cashout_amount: amount });
const handSchema = z.object({
  site_name: z.string().nullish(),
  game_number: text,
  start_date_utc: z.string().nullish(),
  table_name: text.nullish(),
  currency: z.string().nullish(),
  tournament: z.boolean().nullish(),
  tournament_info: z
    .object({ buyin_amount: amount, fee_amount: amount, currency: z.string().nullish() })
    .nullish(),
  dealer_seat: z.int().nullish(),
  small_blind_amount: amount,
  big_blind_amount: z.number(),
  hero_player_id: text.nullish(),
  players: z.array(z.object({ id: text, seat: z.int(), name: z.string(), starting_stack: z.number() })),
  rounds: z.array(z.object({ street: z.string(), cards, actions: z.array(actionSchema).nullish() })),
  pots: z.array(z.object({ amount, rake: amount, jackpot: amount, player_wins: z.array(winSchema) })),
});

const ROUNDS = ["preflop", "flop", "turn", "river"];
const POSTS = new Map<string, Parameters<RecordBuilder["post"]>[1]>([
  ["post ante", "ante"],
  ["post sb", "small blind"],
  ["post bb", "big blind"],
  ["post extra blind", "big blind"],
  ["post dead", "dead blind"],
  ["straddle", "straddle"],
]);
/** Actions that move nothing in or out of the pot. Winnings are taken from the pots. */
const ASIDES = new Set(["added chips", "sits down", "stands up", "payout"]);

/** Reads the object that stands under the key `ohh`. */
export function recordOfOhh(json: unknown): HandRecord {
  const game = parsed(gameSchema, json);
  const betting = bettingOf(`${game.game_type} ${game.bet_limit.bet_type}`);
  const ohh = parsed(handSchema, json);
  const { buyin_amount: price, fee_amount: fee, currency } = ohh.tournament_info ?? {};
  const hand = new RecordBuilder({
    // Its own text calls this site so, and a hand that comes in both forms must count once.
    site: ohh.site_name?.replace(/^(?:Pacific Poker|888 ?Poker)$/i, "888poker") || "Open Hand History",
    id: ohh.game_number,
    table: ohh.table_name ?? "",
    time: timeIn(ohh.start_date_utc ?? ""),
    betting,
    unit: (ohh.tournament ?? Boolean(ohh.tournament_info)) ? TOURNAMENT_CHIPS : unitOf(ohh.currency),
    buyIn: price ? makeMoney(100 * (price + (fee ?? 0)), unitOf(currency ?? ohh.currency)) : "",
    smallBlind: hundredthsOf(ohh.small_blind_amount ?? 0),
    bigBlind: hundredthsOf(ohh.big_blind_amount),
  });
  const players = new Map<string, Player>();
  for (const { id, seat, name, starting_stack } of ohh.players)
    players.set(id, hand.seat(seat, name, hundredthsOf(starting_stack)));
  const playerOf = (id: string): Player => {
    const player = players.get(id);
    if (player === undefined) throw unreadable(`No player has the id ${quote(id)}.`);
    return player;
  };
  hand.button = ohh.dealer_seat ?? null;
  hand.owner = players.get(ohh.hero_player_id ?? "") ?? null;

  for (const { street, cards, actions } of ohh.rounds) {
    const round = ROUNDS.indexOf(street.toLowerCase());
    if (round > 0) hand.dealBoard(round, parseCardList(cards ?? "").slice(round === 1 ? 0 : -1));
    for (const action of actions ?? []) play(hand, playerOf(action.player_id), action);
  }
  let [fees, pot] = [0, 0];
  for (const { amount, rake, jackpot, player_wins } of ohh.pots) {
    pot += hundredthsOf(amount ?? 0);
    fees += hundredthsOf(rake ?? 0) + hundredthsOf(jackpot ?? 0);
    for (const { player_id, win_amount, cashout_amount } of player_wins) {
      if (cashout_amount) hand.withHouse(playerOf(player_id), "cash out", hundredthsOf(cashout_amount));
      else hand.collect(playerOf(player_id), hundredthsOf(win_amount ?? 0));
    }
  }
  return hand.finish({ stated: fees, pot });
}

/** Every amount is the chips that the action adds. */
function play(hand: RecordBuilder, player: Player, action: z.infer<typeof actionSchema>): void {
  const verb = action.action.toLowerCase();
  const chips = hundredthsOf(action.amount ?? 0);
  const shown = parseCardList(action.cards ?? "");
  const post = POSTS.get(verb);
  if (post !== undefined) hand.post(player, post, chips);
  else if (verb === "fold") hand.fold(player);
  else if (verb === "check" || verb === "call") hand.call(player, chips);
  else if (verb === "bet" || verb === "raise") hand.raise(player, chips);
  else if (verb === "dealt cards") hand.know(player, shown);
  else if (verb === "shows cards") hand.reveal(player, "show", shown);
  else if (verb === "mucks cards") hand.reveal(player, "muck", shown);
  else if (verb === "added to pot") hand.added += chips;
  else if (!ASIDES.has(verb))
    throw unreadable(`${quote(action.action)} is not an action that is known here.`);
  player.allIn ||= action.is_allin === true;
}

function unitOf(currency: string | null | undefined): string {
  if (/^(?:PM|PLAY.*)$/i.test(currency ?? "")) return PLAY_MONEY;
  return currency && /^[A-Za-z]{3,4}$/.test(currency) ? currency.toUpperCase() : PLAIN_CHIPS;
}

function parsed<Schema extends z.ZodType>(schema: Schema, json: unknown): z.infer<Schema> {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  throw unreadable(
    `The field ${result.error.issues[0].path.join(".") || "ohh"} is missing, or is of a wrong type.`,
  );
}
