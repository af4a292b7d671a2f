import { expect, test } from "vitest";
import { formatAddress, parseBeanstalkUrl } from "../../../sidecar/queue/address.ts";

test.each([
  ["queue", [{ host: "queue", port: 11300 }]],
  [" localhost:1 ", [{ host: "localhost", port: 1 }]],
  ["Beanstalk://127.0.0.1:65535/", [{ host: "127.0.0.1", port: 65535 }]],
  ["::1", [{ host: "::1", port: 11300 }]],
  ["beanstalk://[::1]:2", [{ host: "::1", port: 2 }]],
  ["unix:///run/b.sock", [{ path: "/run/b.sock" }]],
  ["a:1, unix:/run/b.sock", [{ host: "a", port: 1 }, { path: "/run/b.sock" }]],
])("%j is read, and reads the same once printed", (text, addresses) => {
  expect(parseBeanstalkUrl(text)).toEqual(addresses);
  expect(parseBeanstalkUrl(addresses.map(formatAddress).join())).toEqual(addresses);
});

test.each([
  ["", "is empty"],
  ["a,,b", "is empty"],
  ["a:0", "from 1 to 65535"],
  ["a:65536", "from 1 to 65535"],
  ["beanstalk://user:secret@a", /^(?!.*secret).*has no logins/],
  ...["11300", ":1", "a:b", "a b", "http://a", "a:1/tube", "[a]:1", "unix:b.sock"].map((text) => [
    text,
    `"${text}" is not a beanstalkd address`,
  ]),
])("%j is refused with its reason", (text, message) => {
  expect(() => parseBeanstalkUrl(text)).toThrow(message);
});
