import { hostname } from "node:os";
import type { SidecarSettings } from "../../sidecar/context.ts";
import { type BeanstalkAddress, parseBeanstalkUrl } from "../../sidecar/queue/address.ts";
import { parseNetworks } from "../../sidecar/table/joined/address-guard.ts";
import { registeredBots } from "../bots/bot-files.ts";
import { readSettings, readWith, SIDECAR_SETTINGS } from "../settings.ts";
import { isWildcard } from "./http-server.ts";

function readNetworks(text: string): string[] {
  const networks = text.split(/[\s,]+/).filter(Boolean);
  parseNetworks(networks);
  return networks;
}

export const QUEUE_SETTINGS = SIDECAR_SETTINGS.extend({
  BEANSTALK_URL: readWith(parseBeanstalkUrl),
  JOIN_ALLOW_LIST: readWith(readNetworks),
});

export interface SidecarSetup {
  readonly settings: SidecarSettings;
  readonly beanstalk: BeanstalkAddress[] | undefined;
}

/** Unless told otherwise, agent seats listen where the site does, or on loopback if there is none in this process. */
export async function readSidecarSetup(siteHost = "127.0.0.1"): Promise<SidecarSetup> {
  const env = readSettings(QUEUE_SETTINGS, process.env);
  const agentListenHost = env.AGENT_LISTEN_HOST ?? siteHost;
  const publicName = env.PUBLIC_URL && new URL(env.PUBLIC_URL).hostname.replace(/^\[|\]$/g, "");
  return {
    beanstalk: env.BEANSTALK_URL,
    settings: {
      capacity: env.SIDECAR_CAPACITY,
      leaseSeconds: env.LEASE_SECONDS,
      idleSeconds: env.IDLE_SECONDS,
      sleepSeconds: env.SLEEP_SECONDS,
      retentionDays: env.RETENTION_DAYS,
      agentListenHost,
      agentHost:
        env.AGENT_HOST ?? (isWildcard(agentListenHost) ? (publicName ?? hostname()) : agentListenHost),
      agentPorts: env.AGENT_PORTS,
      connectSeconds: env.CONNECT_SECONDS,
      botSeconds: env.BOT_SECONDS,
      joinAllowList: env.JOIN_ALLOW_LIST ?? [],
      bots: await registeredBots([]),
      env: process.env,
    },
  };
}
