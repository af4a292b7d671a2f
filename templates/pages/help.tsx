import type { JSX } from "preact";
import { deckOf, type Game } from "../../core/poker/game.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { Cards } from "../components/cards.tsx";
import { KeyList } from "../components/keys.tsx";
import { Layout } from "../components/layout.tsx";
import { dealRules, roundRules, showdownRules } from "../rules.ts";
import { gameTitle } from "../wording.ts";

export function HelpPage(): JSX.Element {
  return (
    <Layout title="Help" width="narrow">
      <section class="panel">
        <h1>How it works</h1>
        <p>
          In a <b>cash game</b>, you keep your stack from hand to hand, and may come, go and buy chips as you
          like. In a <b>tournament</b>, the blinds rise until one player has all the chips. A <b>match</b> is
          a set number of hands, with every stack reset for each, so what counts is your running total. It is
          all play money.
        </p>
        <p>
          Closing the tab is not leaving. Your matches wait on the home page, and the browser's cookie is all
          that says who you are.
        </p>
        <p>
          Results are in <b>bb/100</b>, big blinds won in a hundred hands. Folding every hand heads-up loses
          75. The settings also offer researchers' <b>mbb/hand</b>, which is ten times that figure. Over a few
          hundred hands luck is far larger than skill, so each result says whether it means anything yet.
        </p>
      </section>
      <section class="panel">
        <h2>The games</h2>
        <ul class="link-list">
          {SHIPPED_GAMES.map(({ name, title }) => (
            <li>
              <a href={`/help/${name}`}>{title}</a>
            </li>
          ))}
        </ul>
      </section>
      <section class="panel">
        <h2>Keys at the table</h2>
        <KeyList />
        <a href="/settings">Change them in the settings</a>
      </section>
    </Layout>
  );
}

export function RulesPage({
  game,
  link,
}: {
  game: Game;
  link: { href: string; label: string };
}): JSX.Element {
  const title = gameTitle(game);
  const deck = deckOf(game);
  return (
    <Layout title={title} width="narrow">
      <article class="panel">
        <p class="eyebrow">The rules of</p>
        <h1>{title}</h1>
        <h2>The deal</h2>
        <p>{dealRules(game)}</p>
        {deck.length < 52 && (
          <p>
            <Cards cards={deck} small />
          </p>
        )}
        <h2>The betting</h2>
        <ul>
          {roundRules(game).map((rule) => (
            <li>{rule}</li>
          ))}
        </ul>
        <h2>The showdown</h2>
        <p>{showdownRules(game)}</p>
        <details>
          <summary>The ACPC definition</summary>
          <pre>{makeGame(game)}</pre>
        </details>
        <a class="button primary" href={link.href}>
          {link.label}
        </a>
      </article>
    </Layout>
  );
}
