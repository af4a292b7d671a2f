import { InvalidArgumentError, Option } from "commander";

/** A commander parser for a whole number in a range. */
export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = /^-?\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

/** The text that ends a command's help. */
export function examples(...lines: string[]): string {
  return `\n${lines.length > 1 ? "Examples" : "Example"}:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

export function dataOption(): Option {
  return new Option("--data <folder>", "where the embedded store is kept, unless MONGODB_URI is set").default(
    "data",
  );
}

export const GAME_HELP =
  "a shipped game's name, a definition file or an OpenSpiel universal_poker(...) string";
export const BOTS_GAME_HELP = `${GAME_HELP} (default: that of a strategy file among the bots)`;
export const BOT_HELP =
  "a built-in or registered bot, the path of an ACPC script or a strategy file, or policy:COMMAND for a policy program";
