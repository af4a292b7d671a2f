// nedb's query language, which its own types leave out.
declare module "@seald-io/nedb/lib/model.js" {
  const model: {
    match(document: object, query: object): boolean;
    /** Gives a changed copy. */
    modify(document: object, update: object): Record<string, unknown>;
    /** A total order over values, by type first. */
    compareThings(a: unknown, b: unknown): number;
    getDotValue(document: object, path: readonly string[]): unknown;
  };
  export = model;
}
