import type { JSX } from "preact";

/** A date, and with `clock` its time, in UTC. The page's script puts it in the reader's time zone. */
export function When({ at, clock = false }: { at: Date; clock?: boolean }): JSX.Element {
  const [, day, month, year, time] = at.toUTCString().split(" ");
  return (
    <time datetime={at.toISOString()} data-clock={clock ? "" : undefined}>
      {`${Number(day)} ${month} ${year}${clock ? `, ${time.slice(0, 5)} UTC` : ""}`}
    </time>
  );
}
