import type { RegisteredBot } from "../../../core/acpc/programs/registry.ts";
import { seatProgram } from "../../../core/acpc/programs/seat.ts";
import { definitionFor, strategyVersionOf } from "../../../core/bots/create.ts";
import type { BotDefinition } from "../../../core/bots/definition.ts";
import type { Player } from "../../../core/dealer/play.ts";
import { matchStateOf } from "../../../core/poker/hand.ts";
import { positionOf } from "../../../core/poker/setup.ts";
import { readHand } from "../../../core/store/hands/document.ts";
import { streamHands } from "../../../core/store/hands/queries.ts";
import { isPerson, type Seat } from "../../../core/store/matches/document.ts";
import { gameToKnow } from "../../../core/store/matches/house.ts";
import { pauseBetweenBatches } from "../../../core/store/pacing/pause-between-batches.ts";
import { duration } from "../../duration.ts";
import { throughOutage } from "../../outage.ts";
import type { SeatedBot } from "../../threads/thinker.ts";
import type { Table } from "../table.ts";
import { decisionSeed, type HostedSource } from "./chance.ts";

/** A crashing bot's socket closes a moment before its exit tells why. */
const EXIT_WAIT_MS = 500;

/**
 * Seats a built-in bot as it would be had it played the match so far. `seats` are the latest, since a bot may have come
 * after the table was opened.
 */
export async function seatBuiltInBot(
  table: Table,
  seats: readonly Seat[],
  seat: number,
  named: string | BotDefinition,
  source: HostedSource,
): Promise<Player> {
  const definition = definitionFor(named, table.game);
  await recordStrategy(table, seats, seat, definition);
  const bot = await throughOutage(table.context, () => botWithMemory(table, seat, definition), table.signal);
  let interrupt: ((reason: unknown) => void) | undefined;
  table.onClose(() => interrupt?.(table.signal.reason));
  return {
    observe: bot.observe && ((state, game) => bot.observe?.(game, state)),
    decide(state, game) {
      const action = bot.decide(game, state, decisionSeed(source, seat, state));
      if (!(action instanceof Promise)) return action;
      // A bot's first decision may wait for its strategy to load. Closing the table must not wait for that, so it
      // rejects this promise.
      return new Promise((resolve, reject) => {
        interrupt = reject;
        action.then(resolve, reject);
      });
    },
  };
}

/** Records the version of the bot's strategy in its seat, if that differs from the last one recorded there. */
async function recordStrategy(
  { match, recorder }: Table,
  seats: readonly Seat[],
  index: number,
  { recipe, thread, coaches }: BotDefinition,
): Promise<void> {
  const seat = seats[index];
  // A bot that stands in for a person is not who sits there.
  if (seat.kind !== "bot") return;
  const game = gameToKnow(match);
  const earlier = seat.strategies ?? [];
  const version = await strategyVersionOf(recipe, game);
  if (version === null) return;
  // Hands are analysed one by one for people, who see their AIVAT figures as they play, and for a slow bot, whose
  // searches are still cached just after a hand. A client of Slumbot's API does not count as a person here, since its
  // luck is worked out at the table.
  const hasPeople = seats.some(isPerson) && match.run === undefined;
  recorder.reviewsHands ||= hasPeople && coaches?.(game) === true;
  recorder.analysesEveryHand ||=
    recorder.reviewsHands || (game.players === 2 && (thread === "slow" || hasPeople));
  if (version === earlier.at(-1)?.version) return;
  recorder.set({ [`seats.${index}.strategies`]: [...earlier, { version, fromHand: recorder.handsPlayed }] });
}

async function botWithMemory(table: Table, seat: number, definition: BotDefinition): Promise<SeatedBot> {
  const { context, game, match, signal } = table;
  const bot = await context.thinker.seat(definition, game, { player: match.host, signal });
  if (bot.observe === undefined) return bot;
  for await (const records of streamHands(context.store, match)) {
    for (const record of records) {
      const { setup, hand } = readHand(match, record);
      const position = positionOf(setup, seat);
      if (position !== null)
        bot.observe(setup.game, { ...matchStateOf(setup.game, hand, position), players: setup.players });
    }
    if (match.handsPlayed > records.length) await pauseBetweenBatches();
  }
  return bot;
}

/** Starts an operator's program, and seats it once it has connected. `onFault` is told how it failed. */
export async function seatRegisteredBot(
  table: Table,
  bot: RegisteredBot,
  onFault: (phrase: string, stderr: string) => void,
): Promise<Player> {
  const { game, signal, match } = table;
  const { botSeconds, env } = table.context.settings;
  table.runsProgram = true;
  const unlimited = Number.POSITIVE_INFINITY;
  const { process, player } = await seatProgram(bot, {
    game,
    hands: match.hands ?? 0,
    limits: { response: botSeconds * 1000, hand: unlimited, perHand: unlimited },
    connectWithin: { ms: botSeconds * 1000, text: duration(botSeconds) },
    env,
    signal,
    async onFault({ code, message }, seat) {
      // The reason why it did not start names the operator's files. So only the host is shown it, as with its
      // standard error.
      if (code === "not_started") return onFault("could not be started", message);
      const exit = code === "disconnected" ? await seat.exitWithin(EXIT_WAIT_MS) : null;
      onFault(exit?.phrase ?? message, seat.process.stderrTail());
    },
  });
  table.onClose(process.stop);
  void process.exited.then(
    ({ code, phrase }) => code === "not_started" || onFault(phrase, process.stderrTail()),
  );
  return player;
}
