import type { JSX } from "preact";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import type { HouseMatch } from "../../core/store/matches/house.ts";
import { FORMAT_TITLES } from "../../core/store/matches/house-fields.ts";
import { Layout } from "../components/layout.tsx";
import { matchPath } from "../paths.ts";
import { blindsText } from "./wording.ts";

export function HouseRulesPage({ match }: { match: HouseMatch }): JSX.Element {
  const { format, stakes } = match.house;
  const stack = makeNumber(stakes.stack);
  return (
    <Layout title="House rules" width="narrow">
      <article class="panel">
        <p class="eyebrow">{FORMAT_TITLES[format]}</p>
        <h1>No-limit hold'em, by house rules</h1>
        <p>
          Everyone gets two private cards, and shares five: the flop, the turn and the river. The best five of
          a player's seven cards make their hand.
        </p>
        <h2>Chips</h2>
        {format === "cash" ? (
          <p>
            The blinds are {blindsText(stakes)}. You sit down with {stack} chips, and keep what you win.
            Between two hands you may top up to {stack}, sit out, leave or come back. If the big blind passes
            your seat while you are out, you are not dealt in until it reaches you again.
          </p>
        ) : (
          <p>
            Everyone starts with {stack} chips. The blinds start at {blindsText(stakes)}, and rise at each
            level. You pay them even while you sit out, and are out once you have no chips. Of two who go out
            in one hand, the one who began it with more chips gets the better place.
          </p>
        )}
        <h2>The blinds</h2>
        <ul>
          <li>
            The big blind moves to the next player in every hand. The small blind and the button follow it,
            even to an empty seat. With two players, the button posts the small blind.
          </li>
          <li>Antes go into the pot, and count towards no call.</li>
          <li>
            Someone who is short of a blind is all-in for what they have. Others still call the whole big
            blind.
          </li>
        </ul>
        <h2>The betting</h2>
        <ul>
          <li>A bet is at least the big blind, and a raise at least as much as the last full one.</li>
          <li>You may always go all-in for less. Those who have acted may then only call or fold.</li>
          <li>You may fold only when a call would cost you chips.</li>
        </ul>
        <h2>The showdown</h2>
        <ul>
          <li>The last to bet on the river shows first, or else the first player left of the button.</li>
          <li>A beaten hand is mucked. If anyone is all-in, every hand is turned up.</li>
          <li>After a hand, you may show cards that the others did not see.</li>
          <li>Equal hands split the pot. Odd chips go to the winners nearest the button's left.</li>
        </ul>
        <a class="button primary" href={matchPath(match)}>
          Back to the table
        </a>
      </article>
    </Layout>
  );
}
