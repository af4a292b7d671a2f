import { Recent } from "../../../poker/recent.ts";
import { type Document, withDates } from "./values.ts";

/** A document as the database holds it, and as callers get it. Both are null if there is none with that id. */
export interface KeptDocument {
  readonly json: string | null;
  readonly document: Document | null;
}

/**
 * This is more than the tables that a site has in play. With the limit below, it bounds the memory that the copies
 * take.
 */
const MAX_DOCUMENTS = 4000;
const MAX_JSON_LENGTH = 8000;

/** Copies of the documents that were last asked for by id, so that a table in play is not read again at each step. */
export class KeptDocuments extends Recent<KeptDocument> {
  constructor() {
    super(MAX_DOCUMENTS);
  }

  /** `stored` is what `json` parses to. */
  keep(id: string, json: string | null, stored: Document | null): KeptDocument {
    const kept = { json, document: stored && withDates(stored) };
    if ((json?.length ?? 0) <= MAX_JSON_LENGTH) this.set(id, kept);
    else this.forget(id);
    return kept;
  }
}
