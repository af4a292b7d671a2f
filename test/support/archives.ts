import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { packTar } from "modern-tar";

const tar = async (files) =>
  Buffer.from(
    await packTar(
      Object.entries(files).map(([name, body]) => ({
        header: { name, size: Buffer.byteLength(body) },
        body,
      })),
    ),
  );
const zip = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, body]) => [name, Buffer.from(body)]))),
  );

/** By Python, which the example agent needs too. Level 1 makes blocks of 100 kB, so that a small file has several. */
export const bzip2 = (input) =>
  execFileSync(
    "python3",
    ["-c", "import bz2,sys; sys.stdout.buffer.write(bz2.compress(sys.stdin.buffer.read(), 1))"],
    { input },
  );

/** By file name: a function from files, by name, to the archive's bytes. */
export const ARCHIVES = {
  "logs.tar": tar,
  "logs.zip": zip,
  "logs.tar.gz": async (files) => gzipSync(await tar(files)),
  "logs.tar.bz2": async (files) => bzip2(await tar(files)),
  "nested.zip": (files) =>
    zip(Object.fromEntries(Object.entries(files).map(([name, body]) => [`${name}.gz`, gzipSync(body)]))),
};
