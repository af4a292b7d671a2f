import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/report-skips.ts",
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { interval: 10, timeout: 30_000 } },
    // Most tests wait on sockets and child processes, so more workers than cores pays.
    maxWorkers: 3,
    // A worker then loads the source once, and not again for each file.
    isolate: false,
    restoreMocks: true,
  },
});
