import { BlockList, isIP } from "node:net";

/** Every block that IANA does not route to the public internet. */
const NOT_PUBLIC = [
  ...[
    "0.0.0.0/8",
    "10.0.0.0/8",
    "100.64.0.0/10",
    "127.0.0.0/8",
    "169.254.0.0/16",
    "172.16.0.0/12",
    "192.0.0.0/24",
  ],
  ...["192.0.2.0/24", "192.168.0.0/16", "198.18.0.0/15", "198.51.100.0/24", "203.0.113.0/24", "224.0.0.0/3"],
  // These carry an IPv4 address inside, which may be a private one. Mapped addresses are judged as IPv4.
  ...["::/96", "::ffff:0:0:0/96", "64:ff9b::/96", "64:ff9b:1::/48", "2001::/32", "2002::/16"],
  ...["100::/64", "2001:db8::/32", "fc00::/7", "fe80::/9", "ff00::/8"],
];

/** Reads addresses and networks such as `10.1.2.3` and `fd00::/8`. Throws for the first that is neither. */
export function parseNetworks(networks: readonly string[]): BlockList {
  const list = new BlockList();
  for (const network of networks) {
    const [, address = "", prefix] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(network) ?? [];
    const bits = isIP(address) === 6 ? 128 : 32;
    if (isIP(address) === 0 || Number(prefix) > bits) {
      throw new Error(`"${network}" is neither an IP address nor a network such as 10.1.0.0/16.`);
    }
    list.addSubnet(address, Number(prefix ?? bits), bits === 128 ? "ipv6" : "ipv4");
  }
  return list;
}

const notPublic = parseNetworks(NOT_PUBLIC);

/** Whether a public site may connect to an IP address that a visitor has named. */
export function mayJoin(address: string, allowList: readonly string[]): boolean {
  if (isIP(address) === 0 || address.includes("%")) return false;
  const family = isIP(address) === 6 ? "ipv6" : "ipv4";
  return !notPublic.check(address, family) || parseNetworks(allowList).check(address, family);
}
