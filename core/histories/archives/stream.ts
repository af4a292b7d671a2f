import { ReadableStream as NodeStream } from "node:stream/web";

/**
 * Makes a web stream from chunks. Node's class is the web's own, but only Node's type declares `from`, so a cast is
 * needed.
 */
export function streamOf(chunks: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  return NodeStream.from(chunks) as ReadableStream<Uint8Array>;
}
