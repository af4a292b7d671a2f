/** The part of htmx 4's request context that we use. */
interface HtmxRequest {
  readonly sourceElement: Element;
  readonly request: { action: string; readonly body: FormData; readonly signal: AbortSignal };
  readonly response?: { readonly raw: Response };
  /** Absent if the answer did not arrive whole. */
  readonly text?: string;
}

interface DocumentEventMap {
  "htmx:config:request": CustomEvent<{ ctx: HtmxRequest }>;
  "htmx:after:request": CustomEvent<{ ctx: HtmxRequest }>;
  "htmx:finally:request": CustomEvent<{ ctx: HtmxRequest }>;
  /** Our own event, sent when the table has been given a new frame. */
  "table:shown": Event;
}
