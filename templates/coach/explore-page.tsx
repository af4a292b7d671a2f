import type { JSX } from "preact";
import type { Opinion } from "../../core/coach/advice.ts";
import { actionOf, type Betting, legalActions, rewindBetting } from "../../core/poker/betting.ts";
import { suitOf } from "../../core/poker/cards.ts";
import { boardSize, deckOf } from "../../core/poker/game.ts";
import { Cards } from "../components/cards.tsx";
import { type FormState, TextField } from "../components/fields.tsx";
import { Layout, Refresh, useScale } from "../components/layout.tsx";
import { roundName } from "../rules.ts";
import { betChoices } from "../table/bet-choices.ts";
import type { Story } from "../table/story.ts";
import { gameTitle } from "../wording.ts";
import { ExploreForm, positionNames } from "./explore-form.tsx";
import { actionLabel, OpinionView } from "./opinion.tsx";
import { handAt, needOf, type Spot, spotPath, spotValues } from "./spot.ts";

interface ExploreProps {
  readonly form: FormState;
  /** Missing if the address is wrong. */
  readonly spot?: Spot;
  /** Null while the sidecar works on it. */
  readonly answer?: Opinion | "failed" | null;
}

export function ExplorePage({ form, spot, answer }: ExploreProps): JSX.Element {
  return (
    <Layout title="Explore" head={answer === null && <Refresh seconds={1} />}>
      <h1>Explore{spot && `: ${gameTitle(spot.game)}`}</h1>
      <div class="columns">
        {spot && <SpotPanel form={form} spot={spot} answer={answer} />}
        <ExploreForm form={form} game={spot?.game} />
      </div>
    </Layout>
  );
}

function SpotPanel({ form, spot, answer }: ExploreProps & { spot: Spot }): JSX.Element {
  const { game, position, betting, bot } = spot;
  const names = positionNames(game).with(position, "You");
  const story: Story = {
    game,
    hand: handAt(spot),
    scale: useScale(game),
    names,
    own: position,
    decisions: [],
  };
  const need = needOf(spot);
  const pathAfter = (next: Betting): string => spotPath({ ...spot, betting: next });
  return (
    <section class="panel" id="spot">
      <LineSoFar spot={spot} story={story} />
      {need === "hole" && <CardPicker spot={spot} part="hole" title="Choose your cards" />}
      {need === "board" && (
        <CardPicker
          spot={spot}
          part="board"
          title={`Deal the ${roundName(game, betting.round).toLowerCase()}`}
        />
      )}
      {need === "nothing" && <p class="notice">The betting is over. Go back to any action to try another.</p>}
      {need === "action" && (
        <h2>
          {betting.actor === position ? "Your turn" : `${names[betting.actor ?? 0]} to act, with any hand`}
        </h2>
      )}
      {answer === null && (
        <p class="notice" role="status">
          {bot} is thinking…
        </p>
      )}
      {answer === "failed" && <p class="notice bad">{bot} could not work this situation out.</p>}
      {answer && answer !== "failed" && (
        <OpinionView story={story} betting={betting} opinion={answer} pathAfter={pathAfter} />
      )}
      {need === "action" && game.betting === "nolimit" && legalActions(game, betting).raise && (
        <form class="other-size" method="get" action="/explore">
          {Object.entries(spotValues(spot)).map(([name, value]) => (
            <input type="hidden" name={name} value={value} />
          ))}
          <TextField
            form={form}
            name="amount"
            label={betChoices(game, betting, "any").opens ? "Or bet" : "Or raise to"}
            numeric
          />
          <button type="submit">Go</button>
        </form>
      )}
      <p class="hint">
        A value is what the whole hand would win on average, against the hands that {bot} would hold. The
        page's address shares this situation.
      </p>
    </section>
  );
}

/** The cards and the actions so far. Each is a link that takes it back. */
function LineSoFar({ spot, story }: { spot: Spot; story: Story }): JSX.Element {
  const { game, position, hole, board, betting } = spot;
  const rounds = Array.from({ length: betting.round + 1 }, (_, round) => round);
  return (
    <ol class="line">
      <li>
        <b>You, as {positionNames(game)[position].toLowerCase()}</b> <Cards cards={hole} small />
        {hole.length > 0 && (
          <a href={spotPath({ ...spot, hole: [] })} rel="nofollow">
            Change
          </a>
        )}
      </li>
      {rounds.map((round) => {
        const before = boardSize(game, round) - game.boardCards[round];
        const cards = board.slice(before, boardSize(game, round));
        return (
          <li>
            <b>{roundName(game, round)}</b> <Cards cards={cards} small />
            {cards.length > 0 && (
              <a href={spotPath({ ...spot, board: board.slice(0, before) })} rel="nofollow">
                Change
              </a>
            )}
            {betting.moves.map((move, index) => {
              const turn = rewindBetting(game, betting, index);
              return (
                move.round === round && (
                  <a
                    class="button"
                    href={spotPath({ ...spot, betting: turn })}
                    rel="nofollow"
                    title="Go back to this turn"
                  >
                    {story.names[move.position]}: {actionLabel(story, turn, actionOf(game, move))}
                  </a>
                )
              );
            })}
          </li>
        );
      })}
    </ol>
  );
}

function CardPicker({
  spot,
  part,
  title,
}: {
  spot: Spot;
  part: "hole" | "board";
  title: string;
}): JSX.Element {
  const deck = deckOf(spot.game).reverse();
  const suits = [...new Set(deck.map(suitOf))];
  return (
    <>
      <h2>{title}</h2>
      <div class="picker">
        {suits.map((suit) => (
          <p>
            {deck
              .filter((card) => suitOf(card) === suit)
              .map((card) =>
                [...spot.hole, ...spot.board].includes(card) ? (
                  <span class="gone" />
                ) : (
                  <a href={spotPath({ ...spot, [part]: [...spot[part], card] })} rel="nofollow">
                    <Cards cards={[card]} />
                  </a>
                ),
              )}
          </p>
        ))}
      </div>
    </>
  );
}
