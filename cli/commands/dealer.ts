import { type Command, InvalidArgumentError } from "commander";
import { DEFAULT_TIME_LIMITS } from "../../core/histories/acpc-log/format.ts";
import { examples, wholeNumber } from "../arguments.ts";
import type { DealerFlags } from "../dealer/run.ts";
import { addTimeOptions } from "../time-limits.ts";

export function dealerCommand(program: Command): void {
  const command = program
    .command("dealer")
    .summary("deal a match to ACPC clients, like the reference dealer")
    .description(
      "Deal a match to ACPC clients, with the reference dealer's arguments, output and cards. " +
        "Prints a port for each seat, and the score at the end.",
    )
    .argument("<NAME>", "the match's name; its files are NAME.log and NAME.tlog")
    .argument("<GAME>", "a definition file or a shipped game's name")
    .argument("<HANDS>", "how many hands to play", wholeNumber(1, 2 ** 32 - 1))
    .argument("<SEED>", "the seed of the cards", seed)
    .argument("<PLAYER...>", "a name for each seat")
    .option("-p <PORTS>", "each seat's port, with commas between (default: any)", ports)
    .option("--host <HOST>", "the address to listen on (default: all interfaces)")
    .option("-f", "keep each seat in one position")
    .option("-q", "print no traffic on standard error")
    .option("-l", "write no log")
    .option("-L", "write NAME.log (the default)")
    .option("-t", "write no transaction file (the default)")
    .option("-T", "write NAME.tlog, a line for each action")
    .option("-a", "append to those files and, with -T, resume the match")
    // Of two opposite flags, the later counts.
    .on("option:L", () => command.setOptionValue("l", false))
    .on("option:t", () => command.setOptionValue("T", false));
  addTimeOptions(command, { t_per_hand: DEFAULT_TIME_LIMITS.perHand, start_timeout: -1 })
    .addHelpText(
      "after",
      examples("acpc-poker dealer match1 holdem.limit.2p.reverse_blinds 1000 42 Alice Bob -q"),
    )
    .action(
      async (
        name: string,
        game: string,
        hands: number,
        seed: number,
        players: string[],
        flags: DealerFlags,
      ) => {
        const { runDealer } = await import("../dealer/run.ts");
        await runDealer({ name, game, hands, seed }, players, flags);
      },
    );
}

/** Scripts pass clocks and hashes as seeds, of which the reference dealer keeps the low 32 bits. */
function seed(text: string): number {
  if (/^-?\d{1,19}$/.test(text)) return Number(BigInt.asUintN(32, BigInt(text)));
  throw new InvalidArgumentError("It must be a whole number of at most 19 digits.");
}

function ports(text: string): number[] {
  if (/^(\d+(,\d+)*)?$/.test(text)) return text.split(",").filter(Boolean).map(wholeNumber(0, 65_535));
  throw new InvalidArgumentError("It must be port numbers with commas between.");
}
