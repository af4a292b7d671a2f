import { isIPv6 } from "node:net";

export type BeanstalkAddress = { readonly host: string; readonly port: number } | { readonly path: string };

const DEFAULT_PORT = 11300;
const HOST_AND_PORT =
  /^(?:beanstalkd?:\/\/)?(?:\[(?<ipv6>[^\]]+)\]|(?<name>\w[\w.-]*))(?::(?<port>\d+))?\/?$/i;
const FORMS = "host, host:port, [IPv6]:port, beanstalk://host:port or unix:/path";

/** Reads one address, or several with commas between them, in the order in which they are to be tried. */
export function parseBeanstalkUrl(text: string): BeanstalkAddress[] {
  return text.split(",").map((part) => parseAddress(part.trim()));
}

function parseAddress(text: string): BeanstalkAddress {
  if (text === "") throw new Error(`A beanstalkd address is empty. Write ${FORMS}.`);
  if (text.includes("@") && !/^unix:/i.test(text)) {
    throw new Error("A beanstalkd address cannot hold a user or a password: beanstalkd has no logins.");
  }
  const path = /^unix:(?:\/\/)?(\/[^/\0][^\0]*)$/i.exec(text)?.[1];
  if (path !== undefined) return { path };
  if (isIPv6(text)) return { host: text, port: DEFAULT_PORT };
  const { ipv6, name, port: digits } = HOST_AND_PORT.exec(text)?.groups ?? {};
  const host = ipv6 !== undefined && isIPv6(ipv6) ? ipv6 : name;
  // A number alone is a port without its host, though a resolver would take it for an address.
  if (host === undefined || /^\d+$/.test(host)) {
    throw new Error(`${JSON.stringify(text)} is not a beanstalkd address. Write ${FORMS}.`);
  }
  const port = Number(digits ?? DEFAULT_PORT);
  if (port < 1 || port > 65535)
    throw new Error(`The port in ${JSON.stringify(text)} must be from 1 to 65535.`);
  return { host, port };
}

export function formatAddress(address: BeanstalkAddress): string {
  if ("path" in address) return `unix:${address.path}`;
  return `${isIPv6(address.host) ? `[${address.host}]` : address.host}:${address.port}`;
}
