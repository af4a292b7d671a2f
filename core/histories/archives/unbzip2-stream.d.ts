declare module "unbzip2-stream/lib/bzip2.js" {
  type ReadBits = (count: number | null) => number;
  const bzip2: {
    /** Gives the size of the stream's blocks, in 100,000s of bytes. */
    header(read: ReadBits): number;
    /** Unpacks one block. Gives the stream's checksum so far, or null at its end. */
    decompress(
      read: ReadBits,
      write: (byte: number) => void,
      work: Int32Array,
      workLength: number,
      checksum: number,
    ): number | null;
  };
  export default bzip2;
}
