import type { JSX } from "preact";
import { makeAmount, type Scale } from "../../core/poker/notation/amount.ts";
import type { Rate } from "../../handlers/operations/views.ts";
import { RateFigure, useTerms } from "./terms.tsx";

interface HeadlineProps {
  /** What was won or lost, as a sentence without its full stop. */
  readonly outcome: string;
  /** Whether it is about the reader. */
  readonly own: boolean;
  /** The chips that luck gave, and whether only all-ins were counted. Null if that is not known. */
  readonly luck: { readonly chips: number; readonly allInsOnly: boolean } | null;
  /** With that luck removed. */
  readonly rate: Rate;
  readonly scale: Scale;
}

/** One plain line: what was won, how much of that was luck, and the rate with its interval. */
export function Headline({ outcome, own, luck, rate, scale }: HeadlineProps): JSX.Element {
  const [them, their] = own ? ["you", "your"] : ["them", "their"];
  const figure = (
    <span class="figure">
      <RateFigure rate={rate} /> {useTerms().unit}
    </span>
  );
  return (
    <h2 class="outcome">
      <b>{outcome}.</b>{" "}
      {luck === null || (luck.allInsOnly && Math.abs(luck.chips) < 0.005) ? (
        <>
          Luck included, {their} rate is {figure}.
        </>
      ) : (
        <>
          Luck {luck.allInsOnly && "in all-ins "}
          {luck.chips < 0 ? "cost" : "gave"} {them}{" "}
          <span class="figure">{roughAmount(Math.abs(luck.chips), scale)}</span>; without it, {their} rate is{" "}
          {figure}.
        </>
      )}
    </h2>
  );
}

/** An estimate to a tenth of a big blind, or to the chip if that is finer: more digits would be noise. */
export function roughly(chips: number, { units, bigBlind }: Scale): number {
  const step = units === "bb" ? bigBlind / 10 : bigBlind < 10 ? 0.1 : 1;
  return Math.round(chips / step) * step;
}

export function roughAmount(chips: number, scale: Scale): string {
  return makeAmount(roughly(chips, scale), scale);
}
