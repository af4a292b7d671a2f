import { runCli } from "../support/cli.ts";

const REPORT_USAGE = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;

/** Runs a command that prints JSON. Gives that, the most memory that it took, and its seconds of CPU. */
export async function measureCli(args) {
  const { status, stdout, stderr } = await runCli(args, { nodeArgs: ["--import", REPORT_USAGE] });
  if (status !== 0) throw new Error(stderr + stdout);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr);
  return { result: JSON.parse(stdout), bytes: 1024 * maxRSS, seconds: (userCPUTime + systemCPUTime) / 1e6 };
}
