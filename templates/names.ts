import type { Seat } from "../core/store/matches/document.ts";

const DOERS: Readonly<Record<string, string>> = { call: "Caller", raise: "Raiser", fold: "Folder" };

/** A seat's name as pages give it, so that it reads neither as an action nor as the viewer. */
export function shownName({ kind, name }: Seat): string {
  if (/^you$/i.test(name)) return `Player “${name}”`;
  return kind === "bot" ? name.replace(/^(?:call|raise|fold)(?=(?: \d+)?$)/, (verb) => DOERS[verb]) : name;
}
