import { ReadableStream as NodeStream } from "node:stream/web";

/** Node's stream is the web's, but only Node's type has `from`, and libraries ask for the web's. */
export function streamOf(chunks: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  return NodeStream.from(chunks) as ReadableStream<Uint8Array>;
}
