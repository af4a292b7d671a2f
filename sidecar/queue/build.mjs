// Bundles fivebeans' client with the js-yaml that `overrides` gives it. An override does not reach those who install
// this package, so as a dependency it would bring them versions from 2016 that we never test.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";

const client = createRequire(import.meta.url).resolve("fivebeans/lib/client.js");
const licences = ["fivebeans", "js-yaml"].map((name) => {
  const folder = dirname(createRequire(client).resolve(`${name}/package.json`));
  return `/* ${name}\n${readFileSync(join(folder, "LICENSE"), "utf8")}*/`;
});
// Outside `node_modules`, Node warns of `new Buffer`, and that line would break a log of JSON.
const contents = readFileSync(client, "utf8")
  .replace(/new Buffer\((?=0\)|self\.buffer\.length)/g, "Buffer.alloc(")
  .replaceAll("new Buffer(", "Buffer.from(");
buildSync({
  stdin: { contents, resolveDir: dirname(client) },
  bundle: true,
  platform: "node",
  banner: { js: licences.join("\n") },
  logLevel: "error",
  outfile: "dist/sidecar/queue/fivebeans.cjs",
});
