// MongoDB's wire protocol, as far as the driver uses it: OP_MSG, and OP_QUERY for a connection's first hello.

import { BSON } from "mongodb";

const OP_REPLY = 1;
const OP_QUERY = 2004;
const OP_MSG = 2013;
const HEADER_BYTES = 16;
const MORE_TO_COME = 2;

/** Gives a listener for a socket's chunks, which calls `onMessage` with each whole message. */
export function splitMessages(onMessage) {
  let chunks = [];
  let length = 0;
  return (chunk) => {
    chunks.push(chunk);
    length += chunk.length;
    while (length >= HEADER_BYTES) {
      const size = Buffer.concat(chunks, 4).readInt32LE(0);
      if (size < HEADER_BYTES || length < size) return;
      const buffer = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
      length -= size;
      chunks = length > 0 ? [buffer.subarray(size)] : [];
      onMessage(buffer.subarray(0, size));
    }
  };
}

/** The name of the command, which is its first key, without reading the rest. */
export function commandName(message) {
  if (message.readInt32LE(12) !== OP_MSG) return "hello";
  const start = HEADER_BYTES + 10;
  return message.toString("latin1", start, message.indexOf(0, start));
}

export function readCommand(message) {
  const documentAt = (at) => BSON.deserialize(message.subarray(at, at + message.readInt32LE(at)));
  if (message.readInt32LE(12) === OP_QUERY) return documentAt(message.indexOf(0, HEADER_BYTES + 4) + 9);
  const command = documentAt(HEADER_BYTES + 5);
  // Sections after the first each hold one of the command's arrays.
  for (let at = HEADER_BYTES + 5 + message.readInt32LE(HEADER_BYTES + 5); at < message.length; ) {
    const end = at + 1 + message.readInt32LE(at + 1);
    const nameEnd = message.indexOf(0, at + 5);
    const documents = [];
    for (let next = nameEnd + 1; next < end; next += message.readInt32LE(next))
      documents.push(documentAt(next));
    command[message.toString("utf8", at + 5, nameEnd)] = documents;
    at = end;
  }
  return command;
}

/** Gives null if the sender asked for no reply. */
export function makeReply(request, document) {
  const legacy = request.readInt32LE(12) === OP_QUERY;
  if (!legacy && request.readInt32LE(HEADER_BYTES) & MORE_TO_COME) return null;
  const head = Buffer.alloc(HEADER_BYTES + (legacy ? 20 : 5));
  const body = BSON.serialize(document);
  head.writeInt32LE(head.length + body.length, 0);
  head.writeInt32LE(request.readInt32LE(4), 8);
  head.writeInt32LE(legacy ? OP_REPLY : OP_MSG, 12);
  if (legacy) head.writeInt32LE(1, HEADER_BYTES + 16);
  return Buffer.concat([head, body]);
}
