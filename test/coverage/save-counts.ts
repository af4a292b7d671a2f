import { takeCoverage } from "node:v8";
import { afterAll } from "vitest";

// V8 writes its counts when a process exits, but Vitest kills the processes that run the tests.
afterAll(() => takeCoverage());
