import type { RegisteredBot } from "./registry.ts";

/** What programs need to find their tools, libraries and locale. Nothing here holds a secret. */
const INHERITED = new Set([
  ...["PATH", "HOME", "USER", "LOGNAME", "TMPDIR", "TZ", "LANG", "LANGUAGE", "LC_ALL", "LC_CTYPE"],
  ...["LD_LIBRARY_PATH", "PYTHONPATH", "VIRTUAL_ENV", "CONDA_PREFIX", "JAVA_HOME", "CLASSPATH"],
  ...["LUA_PATH", "LUA_CPATH", "CUDA_VISIBLE_DEVICES", "OMP_NUM_THREADS"],
]);

export function needsGameFile({ command }: RegisteredBot): boolean {
  return command.some((word) => word.includes("{game}"));
}

/** The program and its arguments. Host and port come last, as ACPC scripts expect, unless the command names either. */
export function commandOf({ command }: RegisteredBot, values: Record<string, string>): string[] {
  const placed = command.some((word) => /\{(?:host|port)\}/.test(word));
  return [...command, ...(placed ? [] : ["{host}", "{port}"])].map((word) =>
    word.replace(/\{(host|port|game)\}/g, (_, name: string) => values[name]),
  );
}

export function environmentOf(bot: RegisteredBot, ours: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const inherited = bot.inheritsAll
    ? { ...ours, PWD: bot.cwd }
    : Object.fromEntries(Object.entries(ours).filter(([name]) => INHERITED.has(name)));
  // Python would otherwise keep what it prints in a buffer, and lose it when it is stopped.
  return { PYTHONUNBUFFERED: "1", ...inherited, ...bot.env };
}
