import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseBotFile } from "../../../core/acpc/programs/bot-file.ts";
import { loadRegistry } from "../../../core/acpc/programs/registry.ts";
import { makeGame } from "../../../core/poker/notation/definition.ts";
import { mangled, shipped } from "../../support/games.ts";
import { scratchFolder } from "../../support/scratch.ts";

const KUHN = makeGame(shipped("kuhn.limit.2p"));
const LEDUC = makeGame(shipped("leduc.limit.2p"));
const BOT = '[bots.a]\ncommand = ["x"]\n';

function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

test("games and the folder to run in are found from the file's own folder", async () => {
  const folder = folderOf({
    "bots.toml": `${BOT}description = "Mine"\ngames = ["kuhn.limit.2p", "g/mine.game"]\ncwd = "g"\nenv = { A = "1" }`,
    "g/mine.game": `# Spelt another way\n${LEDUC.toUpperCase()}`,
  });
  expect(await loadRegistry([join(folder, "bots.toml")])).toEqual([
    {
      name: "a",
      description: "Mine",
      games: [KUHN, LEDUC],
      command: ["x"],
      cwd: join(folder, "g"),
      env: { A: "1" },
    },
  ]);
});

test("a folder's TOML files are read in order, and later paths override earlier ones", async () => {
  const bot = (name, program) => `[bots.${name}]\ncommand = ["${program}"]\n`;
  const folder = folderOf({
    "all/2.toml": bot("a", "two"),
    "all/1.toml": bot("a", "one") + bot("b", "one"),
    "all/notes.txt": "Not TOML",
    "last.toml": bot("b", "last"),
  });
  const bots = await loadRegistry([join(folder, "all"), join(folder, "last.toml")]);
  expect(bots.map(({ name, command, games }) => [name, ...command, games])).toEqual([
    ["a", "two", null],
    ["b", "last", null],
  ]);
});

test.each(["utf8", "utf16le"])(
  "a file saved in %s with a byte-order mark and CRLF reads the same",
  async (encoding) => {
    const folder = folderOf({ "bots.toml": Buffer.from(`\ufeff${BOT.replaceAll("\n", "\r\n")}`, encoding) });
    expect(await loadRegistry([folder])).toMatchObject([{ name: "a", command: ["x"] }]);
  },
);

test.each([
  ['[bots.a]\ncommand = "python3 a.py"', 'bot "a", key command: It must list the program'],
  ['[bots.a]\ncomand = ["x"]', 'bot "a", key "comand": The keys of a bot are'],
  ["[bots.a]\ncommand = []", 'bot "a", key command:'],
  [`${BOT}env = { A = 1 }`, 'bot "a", key env:'],
  [`${BOT}games = ["chess"]`, 'bot "a", key games: "chess" is neither a shipped game nor a file'],
  [`${BOT}games = ["bots.toml"]`, /bot "a", key games: .* This is not a game definition/],
  ['[bots."a|b"]\ncommand = ["x"]', 'bot "a|b": A name is up to 32'],
  ['[bot.a]\ncommand = ["x"]', 'key "bot": The file may hold only [bots.NAME] tables'],
  [`${BOT}cwd = `, "Line 3 is not valid TOML"],
  [Buffer.from(`${BOT}cwd = "café"`, "latin1"), "Line 3 is not UTF-8"],
  ["#".repeat(2 ** 20 + 1), "larger than 1 MiB"],
])("a wrong file is refused with its name and the cause (%#)", async (content, cause) => {
  const file = join(folderOf({ "bots.toml": content }), "bots.toml");
  await expect(loadRegistry([file])).rejects.toThrow(`${file}: `);
  await expect(loadRegistry([file])).rejects.toThrow(cause);
});

test("a missing file is named", async () => {
  await expect(loadRegistry(["no-such.toml"])).rejects.toThrow("no-such.toml cannot be read: no such file.");
});

test("a mangled file gives bots, or an error that says where", async () => {
  const texts = mangled(fc.constant(`${BOT}games = ["g"]\nenv = { A = "1" }\n`));
  const property = fc.property(texts, (text) => {
    try {
      parseBotFile(text);
    } catch (error) {
      expect(error.message).toMatch(/^(Line \d+|bot "|key ")/);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a file with CR line ends or a code fence is read, and a no-break space is named", () => {
  for (const text of [BOT.replaceAll("\n", "\r"), `\`\`\`toml\n${BOT}\`\`\`\n`])
    expect(parseBotFile(text)).toEqual(parseBotFile(BOT));
  expect(() => parseBotFile(BOT.replace("= ", "=\u00a0"))).toThrow(/^Line 2 .* no-break space/);
});
