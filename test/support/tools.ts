import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path of the first of these programs that is on PATH. */
function findProgram(...names: string[]) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

/** Programs that some tests need. Those tests are skipped without them, and `report-skips.ts` says so. */
export const chromiumPath =
  process.env.CHROMIUM_PATH ?? findProgram("chromium", "chromium-browser", "google-chrome");
export const beanstalkdPath = findProgram("beanstalkd");
export const mongodPath = findProgram("mongod");
/** A site of several processes needs both. */
export const hasServices = beanstalkdPath !== undefined && mongodPath !== undefined;
export const prlimitPath = findProgram("prlimit");
export const firefoxPath = findProgram("firefox-esr", "firefox");
/** LAST_RELEASE names a folder in which the last release has been built. */
export const lastReleaseCli = process.env.LAST_RELEASE && join(process.env.LAST_RELEASE, "dist/cli/main.js");
