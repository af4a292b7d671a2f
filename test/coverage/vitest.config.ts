// For `npm run coverage`. Tests import the built files in place of the source, so that they, child processes and
// worker threads all run the same code. c8 adds up what V8 counted in each, and maps it back to the source.
import { fileURLToPath } from "node:url";
import { mergeConfig } from "vitest/config";
import config from "../../vitest.config.ts";

const dist = fileURLToPath(new URL("../../dist", import.meta.url));

export default mergeConfig(config, {
  test: {
    alias: [
      {
        find: /^(?:\.\.\/){2,}((?:cli|core|handlers|sidecar|templates)\/.*)\.tsx?$/,
        replacement: `${dist}/$1.js`,
      },
    ],
    server: { deps: { external: [/\/dist\/(?:cli|core|handlers|sidecar|templates)\//] } },
    setupFiles: "test/coverage/save-counts.ts",
    // Counting slows everything down.
    testTimeout: 180_000,
  },
});
