import type { Command } from "commander";
import { dataOption, examples, wholeNumber } from "../arguments.ts";

interface Listening {
  readonly host: string;
  readonly port: number;
}

function listening(command: Command): Command {
  return command
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .option("--port <number>", "the port to listen on; 0 for any", wholeNumber(0, 65_535), 3000);
}

/** The commands that run the site, whole or in parts. */
export function siteCommands(program: Command): void {
  listening(program.command("start"))
    .description("run the whole site in one process (the default command)")
    .addOption(dataOption())
    .addHelpText("after", examples("acpc-poker start", "acpc-poker start --host 0.0.0.0 --port 8080"))
    .action(async (options: Listening & { data: string }) =>
      (await import("../site/run-start.ts")).runStart(options),
    );

  listening(program.command("web"))
    .description("serve the pages and the API, on MONGODB_URI")
    .addHelpText("after", examples("MONGODB_URI=mongodb://127.0.0.1/acpc-poker acpc-poker web --port 3000"))
    .action(async (options: Listening) => (await import("../site/run-web.ts")).runWeb(options));

  program
    .command("sidecar")
    .description("run matches, on MONGODB_URI and BEANSTALK_URL")
    .addHelpText(
      "after",
      examples("MONGODB_URI=mongodb://127.0.0.1/acpc-poker BEANSTALK_URL=127.0.0.1 acpc-poker sidecar"),
    )
    .action(async () => (await import("../site/run-sidecar.ts")).runSidecar());
}
