import type { JSX } from "preact";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { LEAST_RANKED_HANDS } from "../../core/store/leaderboard/entries.ts";
import type { BoardChoice, BoardView } from "../../handlers/operations/views.ts";
import { FormError, type FormState, OnceField, SelectField, TextField } from "../components/fields.tsx";
import { Layout } from "../components/layout.tsx";
import { DataTable } from "../results/data-table.tsx";
import { RateFigure, useTerms } from "../results/terms.tsx";
import { count, fixed, withPlus } from "../wording.ts";

const pathOf = ({ game, bot }: BoardChoice): string => `/leaderboard?game=${game}&bot=${bot}`;

export function LeaderboardPage({ board, form }: { board: BoardView; form: FormState }): JSX.Element {
  const { choices, versions } = board;
  return (
    <Layout title="Leaderboard">
      <h1>Leaderboard</h1>
      <Ranking board={board} />
      <div class="columns">
        {board.name === null ? <Join form={form} /> : <OwnStanding board={board} />}
        <section class="panel">
          <h2>Boards</h2>
          <ul class="link-list">
            {choices.map((choice) => (
              <li>
                <a href={pathOf(choice)} aria-current={pathOf(choice) === pathOf(board) ? "page" : undefined}>
                  {choice.title}, against {choice.bot}
                </a>
              </li>
            ))}
            {versions
              .filter((version) => version !== board.version)
              .map((version) => (
                <li>
                  <a href={`${pathOf(board)}&version=${version}`}>This board, against version {version}</a>
                </li>
              ))}
          </ul>
        </section>
      </div>
    </Layout>
  );
}

function Ranking({ board: { title, bot, version, entries, name } }: { board: BoardView }): JSX.Element {
  const { unit, mbbEach, decimals } = useTerms();
  return (
    <section class="panel">
      <h2>
        {title}, against {bot} {version && <span class="muted">{version}</span>}
      </h2>
      {entries.length === 0 ? (
        <p class="empty">Nobody has played {count(LEAST_RANKED_HANDS, "hand")} here yet. Be the first.</p>
      ) : (
        <DataTable
          label="Ranking"
          headings={["Player", "At least", unit, "Hands"]}
          rows={entries.map((entry, index) => [
            <>
              {index + 1}. <bdi>{entry.name}</bdi>{" "}
              <span class="aside muted">{entry.name === name ? `${entry.kind}, you` : entry.kind}</span>
            </>,
            <b>{withPlus(fixed((entry.mbbPerHand - (entry.ci95 ?? 0)) / mbbEach, decimals))}</b>,
            <RateFigure rate={entry} column={entries} />,
            makeNumber(entry.hands),
          ])}
        />
      )}
      <p class="hint">
        Luck is removed by AIVAT. Players are ranked by the lower end of their 95% interval, from{" "}
        {count(LEAST_RANKED_HANDS, "hand")}. The board cannot stop someone from starting afresh under a new
        identity, or from using outside help, so a person may be a program.
      </p>
    </section>
  );
}

function Join({ form }: { form: FormState }): JSX.Element {
  return (
    <form class="panel" method="post">
      <h2>Join</h2>
      <p>
        From then on, all your unseeded hands against these bots count, even those of matches that you leave
        or delete.
      </p>
      <FormError form={form} />
      <div class="field-row">
        <TextField form={form} name="name" label="Your public name" />
        <SelectField
          form={form}
          name="kind"
          label="Who plays"
          choices={[
            ["person", "A person"],
            ["program", "A program"],
          ]}
        />
      </div>
      <button type="submit" class="primary">
        Join the leaderboard
      </button>
    </form>
  );
}

function OwnStanding({ board: { name, own, ownStalled, game, bot } }: { board: BoardView }): JSX.Element {
  const left = LEAST_RANKED_HANDS - (own?.hands ?? 0);
  return (
    <section class="panel">
      <h2>
        You have joined as <bdi>{name}</bdi>
      </h2>
      <p>
        {own !== null && own.hands > 0 && (
          <>
            Here you have{" "}
            <b>
              <RateFigure rate={own} /> {useTerms().unit}
            </b>{" "}
            over {count(own.hands, "hand")}.{" "}
          </>
        )}
        {left > 0 && `Play ${count(left, "more hand")} to be ranked.`}
      </p>
      {ownStalled > 0 && (
        <p class="notice">
          You have left {count(ownStalled, "hand")} unfinished in <a href="/">your matches</a>. Such a hand
          counts as folded until you finish it.
        </p>
      )}
      <form class="lone-button" method="post" action="/matches">
        <OnceField />
        {Object.entries({ game, opponent1: bot, hands: "100" }).map(([field, value]) => (
          <input type="hidden" name={field} value={value} />
        ))}
        <button type="submit" class="primary">
          Play 100 hands against {bot}
        </button>
      </form>
      <details>
        <summary>Withdraw</summary>
        <form class="lone-button" method="post" action="/leaderboard/withdraw">
          <p>This erases your results on every board, and frees your name.</p>
          <button type="submit" class="danger">
            Withdraw for good
          </button>
        </form>
      </details>
    </section>
  );
}
