import { parse, TomlError } from "smol-toml";
import * as z from "zod";
import { quote } from "../../poker/errors.ts";
import { CODE_FENCE } from "../../poker/notation/encoding.ts";
import { splitWords } from "./invocation.ts";

const BOT_NAME = /^[a-z\d][\w.-]{0,31}$/i;
const MAX_DESCRIPTION_LENGTH = 200;

/** A string that can be passed to a program. */
const word = z.string().regex(/^[^\0]*$/);

const description = z
  .string()
  .max(MAX_DESCRIPTION_LENGTH)
  .regex(/^\P{Cc}*$/u)
  .default("");

const PROGRAM = z.strictObject({
  description,
  games: z.array(word).min(1).optional(),
  command: z.tuple([word.min(1)], word),
  cwd: word.default("."),
  env: z.record(z.string().regex(/^\w+$/), word).default({}),
});

const POLICY = PROGRAM.omit({ command: true })
  .extend({
    policy: z.union([PROGRAM.shape.command, word.transform(splitWords).pipe(PROGRAM.shape.command)]),
  })
  .transform(({ policy, ...rest }) => ({ ...rest, command: policy, isPolicy: true }));

const STRATEGY = z.strictObject({ description, strategy: word.min(1) });

type ProgramEntry = z.infer<typeof PROGRAM>;
type StrategyEntry = z.infer<typeof STRATEGY>;
export type BotEntry = ProgramEntry | StrategyEntry;

const RULES: Record<string, string> = {
  description: `It must be one line of at most ${MAX_DESCRIPTION_LENGTH} characters.`,
  games:
    'It must list shipped names or definition files, as in ["kuhn.limit.2p"]. Leave it out for any game.',
  command: 'It must list the program and its arguments, as in ["python3", "agent.py"].',
  policy: 'It must list a policy program and its arguments, as in ["python3", "model.py"].',
  cwd: "It must be the path of a folder.",
  env: 'It must be a table of strings, as in { THREADS = "4" }.',
  strategy: "It must be the path of a file from train or solve --strategy.",
} satisfies Record<keyof ProgramEntry | keyof StrategyEntry | "policy", string>;

const FILE = z.strictObject({ bots: z.record(z.string(), z.unknown()).default({}) });

/** Reads the `[bots.NAME]` tables of a TOML file, by name. An error names the line, or the bot and the key. */
export function parseBotFile(text: string): [string, BotEntry][] {
  const file = FILE.safeParse(parseToml(text));
  if (file.success)
    return Object.entries(file.data.bots).map(([name, table]) => [name, parseBot(name, table)]);
  const [issue] = file.error.issues;
  const key = issue.code === "unrecognized_keys" ? issue.keys[0] : "bots";
  throw new Error(`key ${quote(key)}: The file may hold only [bots.NAME] tables, one for each bot.`);
}

function parseToml(text: string): unknown {
  const lines = text.split(/\r\n?|\n/).map((line) => (CODE_FENCE.test(line) ? "" : line));
  const undecoded = lines.findIndex((line) => !/^\s*#/.test(line) && line.includes("\ufffd"));
  if (undecoded >= 0) throw new Error(`Line ${undecoded + 1} is not UTF-8. Save the file as UTF-8.`);
  try {
    return parse(lines.join("\n"));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const fault = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
    const odd = /[^\S \t]/.test(lines[error.line - 1] ?? "");
    const hint = odd ? " It has a no-break space, as text from a web page may. Type its spaces again." : "";
    throw new Error(`Line ${error.line} is not valid TOML: ${fault}.${hint}`);
  }
}

function parseBot(name: string, table: unknown): BotEntry {
  const bot = `bot ${quote(name)}`;
  if (!BOT_NAME.test(name)) {
    throw new Error(
      `${bot}: A name is up to 32 letters, digits, "_", "." or "-", and starts with a letter or digit.`,
    );
  }
  const has = (key: string): boolean => typeof table === "object" && table !== null && key in table;
  const playsFile = has("strategy");
  if (has("policy") && has("command"))
    throw new Error(`${bot}: Give command for an ACPC client or policy for a policy program, and not both.`);
  const entry = (playsFile ? STRATEGY : has("policy") ? POLICY : PROGRAM).safeParse(table);
  if (entry.success) return entry.data;
  // A misspelt key also shows as a missing one, and is the more useful of the two to name.
  const unknown = entry.error.issues.find((issue) => issue.code === "unrecognized_keys");
  if (unknown !== undefined) {
    const keys = playsFile
      ? "A bot with a strategy has no other key but description"
      : `The keys of a bot are ${Object.keys(RULES).join(", ")}`;
    throw new Error(`${bot}, key ${quote(unknown.keys[0])}: ${keys}.`);
  }
  const [key] = entry.error.issues[0].path;
  if (typeof key !== "string") throw new Error(`${bot}: It must be a table, headed [bots.NAME].`);
  throw new Error(`${bot}, key ${key}: ${RULES[key]}`);
}
