import { textCell } from "../../../core/results/export/csv.ts";
import { ledgerOf } from "../../../core/store/matches/house.ts";
import type { Visit } from "../access.ts";
import { type Download, fileStem } from "../exports.ts";
import { requireHouse } from "./change.ts";

/** Without the byte-order mark, Excel garbles accents. */
const HEADER = "\uFEFFplayer,bought_in,cashed_out,stack,net,place\r\n";

/** The ledger as it stands, as CSV. Whoever may see the table may have it, at any time. */
export function exportLedger({ match }: Visit): Download {
  const rows = ledgerOf(requireHouse(match)).map(
    ({ name, boughtIn, cashedOut, stack, net, place }) =>
      `${[textCell(name), boughtIn, cashedOut, stack, net, place ?? ""].join(",")}\r\n`,
  );
  return {
    fileName: `${fileStem(match)}-ledger.csv`,
    type: "text/csv; charset=utf-8",
    body: HEADER + rows.join(""),
  };
}
