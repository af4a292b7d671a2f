import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE, runCli } from "../support/cli.ts";
import { expectAsReleased, loadBuilt } from "./pinned.ts";

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

test("the package exports what each release did", () => {
  const { name, bin, exports } = JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
  const observed = { name, bin: mapValues(bin, () => true), entries: mapValues(exports, () => true) };
  const kindOf = (value) => (typeof value === "object" ? mapValues(value, kindOf) : typeof value);
  for (const entry of ["./poker", "./handlers"]) {
    observed[entry] = kindOf(loadBuilt(exports[entry].default));
  }
  expectAsReleased("exports", observed);
});

/** The rows under a heading of a help text, as `[term, description]`. */
function rowsOf(help, heading) {
  const section = help.split("\n\n").find((part) => part.startsWith(`${heading}:\n`)) ?? "";
  const rows = section.replace(/\n {3,}/g, " ").split("\n");
  return rows
    .slice(1)
    .filter(Boolean)
    .map((row) => row.trim().split(/ {2,}/));
}

/** A command's arguments and flags. Their descriptions and placeholders are free to change. */
function syntaxOf(help) {
  const syntax = {};
  const usage = help.split("\n")[0].replace("[options]", "");
  for (const [index, term] of (usage.match(/[<[]\S+/g) ?? []).entries()) {
    const need = term.startsWith("<") ? "required" : "optional";
    syntax[`argument ${index + 1}`] = term.includes("...") ? `${need} list` : need;
  }
  for (const [, description] of rowsOf(help, "Arguments")) {
    for (const choice of description.match(/(?<=")\w+(?=")/g) ?? []) syntax[`choice ${choice}`] = true;
  }
  for (const [term, description] of rowsOf(help, "Options")) {
    const fallback = /\(default: (-?\d+|"[^"]*")\)/.exec(description)?.[1].replaceAll('"', "");
    const kind = term.includes("<") ? "value" : "switch";
    for (const flag of term.match(/(?<=^|, )-[\w-]+/g)) {
      syntax[flag] = fallback === undefined ? kind : `${kind}, by default ${fallback}`;
    }
  }
  return syntax;
}

test("every command of a release takes the same arguments and flags", async () => {
  const { stdout } = await runCli(["--help"]);
  const commands = rowsOf(stdout, "Commands").map(([term]) => term.split(" ")[0]);
  const observed = { "acpc-poker": syntaxOf(stdout) };
  for (const command of commands.filter((name) => name !== "help")) {
    observed[command] = syntaxOf((await runCli([command, "--help"])).stdout);
  }
  // An argument that becomes optional breaks no command line.
  expectAsReleased("commands", observed, (_, value) =>
    value === "required" ? expect.toBeOneOf(["required", "optional"]) : value,
  );
});

/** Values that the first release took. For a number, they are the two ends of its range. */
const SETTINGS = {
  MONGODB_URI: ["mongodb://127.0.0.1/poker", "mongodb+srv://db.example.org/poker"],
  PUBLIC_URL: ["https://poker.example.org/"],
  LOG_LEVEL: ["debug", "info", "warn", "error", "silent"],
  LONG_POLL_SECONDS: [1, 300],
  MAX_HANDS: [1, 10_000_000],
  MAX_OPEN_MATCHES: [1, 1_000_000],
  MAX_MATCHES_PER_MINUTE: [1, 1_000_000],
  MAX_SITE_MATCHES_PER_MINUTE: [1, 1_000_000],
  BEANSTALK_URL: ["queue", "queue:11301", "beanstalk://queue:11301", "unix:/run/queue", "one,two"],
  SIDECAR_CAPACITY: [1, 1_000_000],
  LEASE_SECONDS: [2, 3600],
  IDLE_SECONDS: [1, 1_000_000_000],
  CONNECT_SECONDS: [1, 86_400],
  BOT_SECONDS: [1, 86_400],
  AGENT_LISTEN_HOST: ["0.0.0.0", "::"],
  AGENT_HOST: ["poker.example.org"],
  AGENT_PORTS: ["20000", "20000-20099"],
  JOIN_ALLOW_LIST: ["10.1.0.0/16, 10.2.0.1"],
};

const SETTINGS_SINCE_1_1 = {
  POLL_MS: [1, 10_000],
  SLUMBOT_BOT: ["pro"],
  SLEEP_SECONDS: [1, 1_000_000_000],
  RETENTION_DAYS: [1, 100_000],
};

// BOT_FILES and SLUMBOT_PASSWORD are read apart from these, and are pinned with the answers of `bots` and `slumbot`.
test.each([
  ["settings", SETTINGS],
  ["added-settings", SETTINGS_SINCE_1_1],
])("each of a release's %s has the same default, and takes the same values", (fixture, settings) => {
  const { readSettings, WEB_SETTINGS } = loadBuilt("dist/cli/settings.js");
  const { QUEUE_SETTINGS } = loadBuilt("dist/cli/site/sidecar-settings.js");
  const read = (env) => ({ ...readSettings(WEB_SETTINGS, env), ...readSettings(QUEUE_SETTINGS, env) });
  const observed = Object.entries(settings).map(([name, values]) => {
    const readings = values.map((value) => [value, read({ [name]: String(value) })[name]]);
    return [name, { "(unset)": read({})[name] ?? null, ...Object.fromEntries(readings) }];
  });
  expectAsReleased(fixture, Object.fromEntries(observed));
});

test("every route of a release is still served", () => {
  const { createApp } = loadBuilt("dist/handlers/app.js");
  const routes = createApp({ settings: {} })
    .routes.filter(({ method }) => method !== "ALL")
    .map(({ method, path }) => `${method} ${path.replace(/\{[^/]*\}/g, "")}`);
  expectAsReleased("routes", Object.fromEntries(routes.sort().map((route) => [route, true])));
});
