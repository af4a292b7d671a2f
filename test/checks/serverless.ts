// Serves pages from what a serverless host would deploy of `acpc-poker/handlers`: its traced files, and one bundle.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { nodeFileTrace } from "@vercel/nft";
import { build } from "esbuild";
import { startMongo } from "../support/mongodb.ts";

const ENTRY = "dist/cli/handlers.js";
const UNWANTED = /\.strategy$|libsql|\.node$|\.wasm$|dist\/sidecar\//;
const checkout = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "acpc-poker-serverless-"));
const mongo = await startMongo();

const VISIT = `
const { fetch } = await import(process.argv[2]);
const get = (path) => fetch(new Request("https://poker.example.org" + path));
const home = await get("/");
const assets = await Promise.all((await home.text()).match(/\\/assets\\/[\\w/.]+/g).map(get));
console.log([home, ...assets].map(({ status }) => status).join());
process.exit();
`;

async function visit(name, entry, files) {
  assert.deepEqual(
    files.filter((file) => UNWANTED.test(file)),
    [],
  );
  writeFileSync(join(scratch, "visit.mjs"), VISIT);
  const options = { cwd: scratch, env: { ...process.env, MONGODB_URI: mongo.uri }, timeout: 60_000 };
  const { stdout } = await promisify(execFile)("node", ["visit.mjs", entry], options);
  assert.match(stdout, /^200(,200){3,}\n$/);
  console.log(`serverless: ${name} serves the home page and its files`);
}

try {
  const traced = [...(await nodeFileTrace([join(checkout, ENTRY)], { base: checkout })).fileList];
  for (const file of traced.filter((file) => statSync(join(checkout, file)).isFile()))
    cpSync(join(checkout, file), join(scratch, "traced", file));
  await visit("a traced copy", `./traced/${ENTRY}`, traced);

  const outfile = join(scratch, "bundle.cjs");
  const bundling = { entryPoints: [ENTRY], absWorkingDir: checkout, bundle: true, platform: "node", outfile };
  const { metafile } = await build({ ...bundling, metafile: true, logLevel: "error" });
  assert.ok(readFileSync(outfile).length < 4_000_000);
  await visit("a one-file bundle", "./bundle.cjs", Object.keys(metafile.inputs));
} finally {
  await mongo.close();
  rmSync(scratch, { recursive: true });
}
