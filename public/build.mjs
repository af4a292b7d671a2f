// Bundles the style sheet, the script and the icon into one module, which the handlers import.
import { mkdirSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { buildSync } from "esbuild";

const { outputFiles } = buildSync({
  entryPoints: { script: "public/script/main.ts", style: "public/style/main.css", icon: "public/icon.svg" },
  loader: { ".svg": "copy" },
  bundle: true,
  minify: true,
  logLevel: "error",
  outdir: "dist/public",
  write: false,
});
const files = Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));
mkdirSync("dist/public", { recursive: true });
writeFileSync("dist/public/files.js", `export default ${JSON.stringify(files)};\n`);
