import { statSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { ScratchFile } from "../../core/histories/scratch-file.ts";
import { type Place, type Source, SourceError } from "../../core/results/scoring/source-files.ts";
import { printable } from "../results-report.ts";
import { chunksOf, filesUnder } from "./files.ts";

const STANDARD_INPUT = "standard input";
const MAX_WARNINGS_PER_PATH = 10;
/** How much of a pipe is kept in memory. More goes to a temporary file. */
const MAX_KEPT_BYTES = 4_000_000;

/** The files, folders and pipes that were named. They are read as a match first and, if they are none, once more. */
export class Inputs {
  /** Warnings wait, since those of a first reading may be void. */
  readonly #warnings: string[] = [];
  #warningsOfPath = 0;
  readonly #paths: readonly string[];
  readonly #pipes = new Map<string, Pipe>();

  /** `-` is standard input. */
  constructor(paths: readonly string[]) {
    this.#paths = paths;
  }

  /** Gives each file to `read`, and then calls `finish`. `mayReread` says whether there may yet be a second reading. */
  async read<Result>(
    read: (source: Source) => Promise<void>,
    finish: () => Result,
    mayReread: () => boolean,
  ): Promise<Result> {
    this.#warnings.length = 0;
    let name = "";
    try {
      for (const path of this.#paths) {
        name = path === "-" ? STANDARD_INPUT : path;
        this.#warningsOfPath = 0;
        for (const source of this.#sourcesAt(path, name, mayReread)) await read(source);
        const more = this.#warningsOfPath - MAX_WARNINGS_PER_PATH;
        if (more > 0)
          this.#warnings.push(`${printable(name)} has ${more} more ${more > 1 ? "warnings" : "warning"}.`);
      }
      this.#warningsOfPath = 0;
      return finish();
    } catch (error) {
      throw naming(name, error);
    }
  }

  readonly onWarning = (place: Place, sentence: string): void => {
    if (this.#warningsOfPath++ < MAX_WARNINGS_PER_PATH) this.#warnings.push(placed(place, sentence));
  };

  /** Prints the last reading's warnings. */
  async close(): Promise<void> {
    for (const warning of this.#warnings) console.error(`WARNING: ${warning}`);
    for (const pipe of this.#pipes.values()) await pipe.close();
  }

  *#sourcesAt(path: string, name: string, mayReread: () => boolean): Generator<Source> {
    const stats = path === "-" ? null : statSync(path);
    if (stats?.isDirectory())
      for (const file of filesUnder(path))
        yield { name: file, chunks: chunksOf(file), found: true, diskPath: file };
    else if (stats?.isFile()) yield { name, chunks: chunksOf(path), diskPath: path };
    else {
      const pipe = this.#pipes.get(path) ?? new Pipe(path === "-" ? process.stdin : chunksOf(path));
      this.#pipes.set(path, pipe);
      yield { name, chunks: pipe.chunks(mayReread) };
    }
  }
}

/** Bytes that come only once, and are kept for as long as they may be needed again. */
class Pipe {
  readonly #rest: AsyncIterator<Uint8Array>;
  readonly #first: Uint8Array[] = [];
  #firstBytes = 0;
  readonly #later = new ScratchFile();

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.#rest = chunks[Symbol.asyncIterator]();
  }

  async *chunks(keeps: () => boolean): AsyncGenerator<Uint8Array> {
    yield* this.#first;
    const buffer = new Uint8Array(65_536);
    for (let at = 0; at < this.#later.size; at += buffer.length)
      yield this.#later.read(buffer, at).subarray(0, this.#later.size - at);
    for (let next = await this.#rest.next(); !next.done; next = await this.#rest.next()) {
      if (keeps()) this.#keep(next.value);
      yield next.value;
    }
  }

  async close(): Promise<void> {
    this.#later.close();
    await this.#rest.return?.();
  }

  #keep(chunk: Uint8Array): void {
    this.#firstBytes += chunk.length;
    if (this.#firstBytes <= MAX_KEPT_BYTES) this.#first.push(new Uint8Array(chunk));
    else this.#later.append(chunk);
  }
}

function placed({ file, line }: Place, sentence: string): string {
  return printable(`${file}${line === null ? "" : `:${line}`}: ${sentence}`);
}

function naming(name: string, error: unknown): unknown {
  if (error instanceof SourceError) {
    const advice = error.doubtsGame ? " Give the game's name or its definition file with --game." : "";
    return new Error(placed(error.place, error.message + advice));
  }
  if (error instanceof Error && "errno" in error && typeof error.errno === "number") {
    const reason = getSystemErrorMap().get(error.errno)?.[1] ?? error.message;
    return new Error(`${printable("path" in error ? String(error.path) : name)} cannot be read: ${reason}.`);
  }
  return error;
}
