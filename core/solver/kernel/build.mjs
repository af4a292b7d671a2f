// Compiles each kernel to WebAssembly, unless it is newer than all its sources: compiling takes some seconds.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Each kernel's folder, and those that hold its sources. */
const KERNELS = {
  kernel: ["kernel/assembly"],
  "any-table": ["any-table/assembly", "kernel/assembly"],
};

const solver = fileURLToPath(new URL("..", import.meta.url));
const changed = (file) => statSync(join(solver, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) => readdirSync(join(solver, folder)).map((file) => join(folder, file));

for (const [kernel, sources] of Object.entries(KERNELS)) {
  const config = join(kernel, "asconfig.json");
  const built = changed(`../../dist/core/solver/${kernel}/kernel.wasm`);
  if ([config, ...sources.flatMap(filesIn)].every((file) => changed(file) <= built)) continue;
  const { main } = await import("assemblyscript/asc");
  const { error } = await main(["--config", join(solver, config)], { stderr: process.stderr });
  if (error) throw error;
}
