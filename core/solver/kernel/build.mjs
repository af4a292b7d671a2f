// Compiles the kernel to WebAssembly, unless it is newer than all its sources: compiling takes some seconds.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL(".", import.meta.url));
const changed = (file) => statSync(join(folder, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const built = changed("../../../dist/core/solver/kernel/kernel.wasm");

if (readdirSync(folder, { recursive: true }).some((file) => changed(file) > built)) {
  const { main } = await import("assemblyscript/asc");
  const { error } = await main(["--config", join(folder, "asconfig.json")], { stderr: process.stderr });
  if (error) throw error;
}
