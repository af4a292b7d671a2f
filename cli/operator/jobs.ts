import { countJobs, kickBuriedJobs, listBuriedJobs } from "../../sidecar/jobs/inspect.ts";
import { BeanstalkQueue } from "../../sidecar/queue/beanstalk.ts";
import { readSettings, required } from "../settings.ts";
import { createLog } from "../site/log.ts";
import { QUEUE_SETTINGS } from "../site/sidecar-settings.ts";
import { print, tableOf } from "./output.ts";

export async function jobs(action: "count" | "buried" | "kick", { json }: { json?: boolean }): Promise<void> {
  const { BEANSTALK_URL } = readSettings(QUEUE_SETTINGS, process.env);
  const queue = new BeanstalkQueue(
    required(BEANSTALK_URL, "BEANSTALK_URL", "127.0.0.1:11300"),
    createLog("silent"),
  );
  try {
    if (action === "count") {
      const tubes = await countJobs(queue);
      print(json, { tubes }, tableOf(tubes, "No tube is in use."));
    } else if (action === "buried") {
      const buried = await listBuriedJobs(queue);
      print(json, { buried }, tableOf(buried, "No job is buried."));
    } else {
      const kicked = await kickBuriedJobs(queue);
      print(json, { kicked }, `Kicked ${kicked} buried ${kicked === 1 ? "job" : "jobs"}.`);
    }
  } finally {
    await queue.close();
  }
}
