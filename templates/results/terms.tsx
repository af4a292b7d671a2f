// Players and researchers have different words for the same figures.

import type { JSX } from "preact";
import type { Rate } from "../../handlers/operations/views.ts";
import { usePreferences } from "../components/layout.tsx";
import { fixed, withPlus } from "../wording.ts";

const TERMS = {
  player: {
    unit: "bb/100",
    meaning: "big blinds won in a hundred hands",
    mbbEach: 10,
    decimals: 1,
    entered: "VPIP",
    raised: "PFR",
  },
  researcher: {
    unit: "mbb/hand",
    meaning: "thousandths of a big blind a hand",
    mbbEach: 1,
    decimals: 0,
    entered: "Entered",
    raised: "Raised",
  },
};

export function useTerms(): (typeof TERMS)["player"] {
  return TERMS[usePreferences().terms];
}

/** A rate and its interval, in the reader's unit. In a `column`, the intervals are made equally wide, so that the rates line up. */
export function RateFigure({ rate, column = [] }: { rate: Rate; column?: readonly Rate[] }): JSX.Element {
  const { mbbEach, decimals } = useTerms();
  const width = ({ ci95 }: Rate): string => (ci95 === null ? "?" : fixed(ci95 / mbbEach, decimals));
  const widest = column.map(width).reduce((most, each) => (each.length > most.length ? each : most), "");
  return (
    <>
      {withPlus(fixed(rate.mbbPerHand / mbbEach, decimals))}{" "}
      <span class="aside">
        ± <span data-widest={widest || undefined}>{width(rate)}</span>
      </span>
    </>
  );
}
