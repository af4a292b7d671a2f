import { chmodSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openEmbedded } from "../../core/store/drivers/embedded/database.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startStoreProcess } from "../support/store-process.ts";

const lockFilesIn = (folder) => readdirSync(folder).filter((name) => /\.(lock|sock)$/.test(name));

async function startHolder(folder) {
  const holder = startStoreProcess(
    folder,
    'await openEmbedded(folder); say("open"); process.stdin.resume();',
  );
  await expect.poll(() => holder.lines).toEqual(["open"]);
  return holder;
}

test.each([
  ["short", "data"],
  ["too long for a socket", "d".repeat(120)],
])(
  "a folder whose path is %s is refused while its holder lives, even stopped, and no longer",
  async (_, name) => {
    const folder = join(scratchFolder(), name);
    const holder = await startHolder(folder);
    const refusal = `The data folder ${folder} is in use by process ${holder.child.pid}.`;
    await expect(openEmbedded(folder)).rejects.toThrow(refusal);
    holder.child.kill("SIGSTOP");
    await expect(openEmbedded(folder)).rejects.toThrow(refusal);
    await holder.kill();
    await (await openEmbedded(folder)).close();
    expect(lockFilesIn(folder)).toEqual([]);
  },
);

test("a dead holder's lock is taken even if a live process now has its pid", async () => {
  const folder = scratchFolder();
  const holder = await startHolder(folder);
  await holder.kill();
  const claim = readdirSync(folder).find((name) => name.endsWith(".lock"));
  renameSync(join(folder, claim), join(folder, claim.replace(`-${holder.child.pid}-`, `-${process.pid}-`)));
  await (await openEmbedded(folder)).close();
  expect(lockFilesIn(folder)).toEqual([]);
});

test("of starters that race, over a dead lock or none, exactly one wins", async () => {
  const folder = scratchFolder();
  await (await startHolder(folder)).kill();
  for (let round = 0; round < 10; round++) {
    const outcomes = await Promise.allSettled(Array.from({ length: 6 }, () => openEmbedded(folder)));
    const winners = outcomes.filter(({ status }) => status === "fulfilled");
    expect(winners).toHaveLength(1);
    await winners[0].value.close();
  }
});

test("a path that is a file, or leads through one, is refused in one line", async () => {
  const file = join(scratchFolder(), "file");
  writeFileSync(file, "");
  await expect(openEmbedded(file)).rejects.toThrow(`The data folder ${file} cannot be used: it is a file.`);
  await expect(openEmbedded(join(file, "data"))).rejects.toThrow("part of its path is a file.");
});

test("a folder that cannot be written is refused in one line", async () => {
  const folder = scratchFolder();
  chmodSync(folder, 0o555);
  // Root may write anywhere, so the process gives that up.
  const starter = startStoreProcess(
    folder,
    "if (process.getuid() === 0) process.setuid(65534); await openEmbedded(folder).catch(say);",
  );
  await starter.exited;
  expect(starter.lines).toEqual([
    `Error: The data folder ${folder} cannot be used: this user may not write to it.`,
  ]);
});
