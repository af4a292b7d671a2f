import { Unzip, type UnzipFile, UnzipInflate } from "fflate";
import { LogError } from "../../poker/notation/log/error.ts";

/** Deflate expands at most a thousand times, so one piece never unpacks to more than a few megabytes. */
const PIECE_BYTES = 4096;
/** The signature of the record that ends every zip file. A comment of up to 65,535 bytes may follow it. */
const END_RECORD = Buffer.from("PK\x05\x06", "latin1");
/** Stored and deflated. */
const METHODS = [0, 8];

type ZipEvent = { readonly name: string } | { readonly bytes: Uint8Array };

/** A zip file's entries, from front to back, without seeking. Each must be read before the next is asked for. */
export async function* entriesOfZip(
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<{ name: string; chunks: AsyncIterable<Uint8Array> }> {
  const events = eventsOf(chunks);
  let next = await events.next();
  async function* body(): AsyncGenerator<Uint8Array> {
    for (next = await events.next(); !next.done && "bytes" in next.value; next = await events.next())
      yield next.value.bytes;
  }
  while (!next.done) {
    const start = next;
    if ("name" in start.value) yield { name: start.value.name, chunks: body() };
    if (next === start) next = await events.next();
  }
}

async function* eventsOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<ZipEvent, undefined> {
  const events: ZipEvent[] = [];
  const unzip = new Unzip((file: UnzipFile) => {
    if (!METHODS.includes(file.compression))
      throw new LogError(null, "Its zip data is packed by a method other than deflate. Unpack it first.");
    events.push({ name: file.name });
    file.ondata = (error, bytes) => {
      if (error) throw error;
      events.push({ bytes });
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  let tail: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    tail = Buffer.concat([tail.subarray(-66_000), chunk]);
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      unzip.push(chunk.subarray(at, at + PIECE_BYTES));
      yield* events.splice(0);
    }
  }
  if (!Buffer.from(tail).includes(END_RECORD)) throw new Error("unexpected end of file");
  unzip.push(new Uint8Array(), true);
  yield* events;
}
