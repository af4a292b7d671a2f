import { connect } from "node:net";
import { gunzipSync } from "node:zlib";

/**
 * One request at a time on a kept connection, for answers of a stated length. Node's own client costs a third of
 * what the site does, and would take that from it on a small machine.
 */
export class HttpConnection {
  #socket;
  #waiter;

  /** Gives the body of a 200, or nothing for another success. */
  request(url, path, headers, form = undefined) {
    if (!this.#socket?.writable) this.#open(new URL(url));
    const body = form && String(new URLSearchParams(form));
    const posted =
      form &&
      `Content-Type: application/x-www-form-urlencoded\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
    this.#socket.write(
      `${form ? "POST" : "GET"} ${path} HTTP/1.1\r\nHost: localhost\r\n${headers}\r\n${posted ?? "\r\n"}`,
    );
    return new Promise((resolve, reject) => {
      this.#waiter = { path, resolve, reject };
    });
  }

  close() {
    this.#socket?.destroy();
  }

  #open({ hostname, port }) {
    let unread = Buffer.alloc(0);
    this.#socket = connect({ host: hostname, port: Number(port), noDelay: true, timeout: 70_000 })
      .on("timeout", () => this.close())
      .on("error", () => {})
      .on("close", () => this.#waiter?.reject(new Error(`${this.#waiter.path} got no answer.`)))
      .on("data", (chunk) => {
        unread = unread.length > 0 ? Buffer.concat([unread, chunk]) : chunk;
        const start = unread.indexOf("\r\n\r\n") + 4;
        const head = unread.toString("latin1", 0, start);
        const chunked = /transfer-encoding: chunked/i.test(head);
        const length = chunked ? "0\r\n\r\n".length : Number(/content-length: (\d+)/i.exec(head)?.[1] ?? 0);
        if (start < 4 || unread.length < start + length) return;
        const status = Number(head.slice(9, 12));
        const { path, resolve, reject } = this.#waiter;
        this.#waiter = undefined;
        if (status >= 400) reject(new Error(`${path} gave ${status}.`));
        else if (status !== 200) resolve("");
        else
          resolve(
            String(
              /content-encoding: gzip/i.test(head)
                ? gunzipSync(unread.subarray(start))
                : unread.subarray(start),
            ),
          );
        unread = Buffer.alloc(0);
      });
  }
}
