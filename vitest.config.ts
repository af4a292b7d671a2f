import { defineConfig } from "vitest/config";

/** These take minutes together, so `npm run test:long` runs them, and `npm test` all the others. */
const LONG = [
  "test/{browser,production}/*.test.ts",
  "test/results/{aivat,evidence,table-aivat}.test.ts",
  "test/coach/reviewed-play.test.ts",
  "test/cli/{adjust,ask-situations,exploit,match-programs,match-resume,policy-programs,train}.test.ts",
];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: "quick", include: ["test/**/*.test.ts"], exclude: LONG } },
      { extends: true, test: { name: "long", include: LONG } },
    ],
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
