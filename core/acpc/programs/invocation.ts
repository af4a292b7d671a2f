import { createRequire } from "node:module";
import { delimiter, dirname } from "node:path";

/** How a program is started. */
export interface Invocation {
  /** The program and its arguments, which may hold `{host}`, `{port}` and `{game}`. */
  readonly command: string[];
  /** Whether it is a policy program, which is asked for probabilities on its standard input and needs no socket. */
  readonly isPolicy?: boolean;
  /** The absolute path of the folder that it runs in. */
  readonly cwd: string;
  /** Added to the variables that it inherits. */
  readonly env: Readonly<Record<string, string>>;
  /** Whether it inherits our whole environment, as a program named on a command line does, and not a short list. */
  readonly inheritsAll?: boolean;
}

/** What programs need to find their tools, libraries and locale. Nothing here holds a secret. */
const INHERITED = new Set([
  ...["PATH", "HOME", "USER", "LOGNAME", "TMPDIR", "TZ", "LANG", "LANGUAGE", "LC_ALL", "LC_CTYPE"],
  ...["LD_LIBRARY_PATH", "PYTHONPATH", "VIRTUAL_ENV", "CONDA_PREFIX", "JAVA_HOME", "CLASSPATH"],
  ...["LUA_PATH", "LUA_CPATH", "CUDA_VISIBLE_DEVICES", "OMP_NUM_THREADS"],
]);

export function needsGameFile({ command }: Invocation): boolean {
  return command.some((word) => word.includes("{game}"));
}

/** The program and its arguments. Host and port come last, as ACPC scripts expect, unless the command names either. */
export function commandOf(
  { command, isPolicy }: Invocation,
  values: Partial<Record<string, string>>,
): string[] {
  const placed = isPolicy || command.some((word) => /\{(?:host|port)\}/.test(word));
  return [...command, ...(placed ? [] : ["{host}", "{port}"])].map((word) =>
    word.replace(/\{(host|port|game)\}/g, (whole, name: string) => values[name] ?? whole),
  );
}

export function environmentOf(bot: Invocation, ours: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const inherited = bot.inheritsAll
    ? { ...ours, PWD: bot.cwd }
    : Object.fromEntries(Object.entries(ours).filter(([name]) => INHERITED.has(name)));
  // Python would otherwise keep what it prints in a buffer, and lose it when it is stopped.
  const env: NodeJS.ProcessEnv = { PYTHONUNBUFFERED: "1", ...inherited, ...bot.env };
  if (!bot.isPolicy) return env;
  const module = createRequire(import.meta.url).resolve("#python/acpc_policy.py");
  return { ...env, PYTHONPATH: [env.PYTHONPATH, dirname(module)].filter(Boolean).join(delimiter) };
}

/** Quotes and backslashes keep spaces in a word, as in a shell. Nothing else is special. */
export function splitWords(text: string): string[] {
  const words = text.match(/(?:"[^"]*"|'[^']*'|\\.|\S)+/gs) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'|\\(.)/gs, "$1$2$3"));
}
