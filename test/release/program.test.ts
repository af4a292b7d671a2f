import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";
import { expectAsReleased } from "./pinned.ts";

test("a TypeScript program written against the first release compiles, and prints what it did then", () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(PACKAGE, join(cwd, "node_modules/acpc-poker"));
  cpSync("test/fixtures/release-1.0/program.mts", join(cwd, "program.mts"));
  const run = (command, ...args) => spawnSync(command, args, { cwd, encoding: "utf8" });
  const flags = ["--strict", "--skipLibCheck", "--module", "nodenext"];
  expect(run(resolve("node_modules/.bin/tsc"), ...flags, "program.mts")).toMatchObject({
    status: 0,
    stdout: "",
  });
  const { stdout, stderr } = run(process.execPath, "program.mjs");
  expect(stderr).toBe("");
  expectAsReleased("program-output", JSON.parse(stdout));
});
