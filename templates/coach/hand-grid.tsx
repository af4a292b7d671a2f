import type { JSX } from "preact";
import type { Opinion } from "../../core/coach/advice.ts";
import { cellOf, GRID_SIDE, unpackGrid } from "../../core/coach/hand-grid.ts";
import { type Card, RANKS } from "../../core/poker/cards.ts";
import type { Game } from "../../core/poker/game.ts";

interface GridsProps {
  readonly game: Game;
  readonly grids: NonNullable<Opinion["grids"]>;
  /** The cards of the player to act, if they are known. */
  readonly hole: readonly Card[];
  /** What the three kinds of action are called at this turn. One that is not legal has no name. */
  readonly names: { readonly fold?: string; readonly call: string; readonly raise?: string };
}

type Cells = readonly (number | null)[];

/** The opponent's range, and how often the strategy takes each action with each hand. Radio buttons choose one, with no script. */
export function HandGrids({ game, grids, hole, names }: GridsProps): JSX.Element {
  const [folds, raises] = [grids.fold, grids.raise].map(unpackGrid);
  const calls = folds.map((fold, cell) =>
    fold === null ? null : Math.max(0, 100 - fold - (raises[cell] ?? 0)),
  );
  const playing = (kind: string, name: string | undefined, cells: Cells) =>
    name
      ? [
          {
            kind,
            name,
            cells,
            caption: `How often the strategy would ${name.toLowerCase()} with each hand here, in per cent.`,
          },
        ]
      : [];
  const tabs = [
    ...(grids.range
      ? [
          {
            kind: "range",
            name: "Their range",
            cells: unpackGrid(grids.range),
            caption: "How likely the opponent is to have each hand, where the likeliest has 100.",
          },
        ]
      : []),
    ...playing("fold", names.fold, folds),
    ...playing("call", names.call, calls),
    ...playing("raise", names.raise, raises),
  ];
  return (
    <fieldset class="grids">
      <legend class="visually-hidden">The grid of hands to show</legend>
      {tabs.map(({ kind, name, cells, caption }, index) => (
        <>
          <label>
            <input type="radio" name="grid" value={kind} checked={index === 0} /> {name}
          </label>
          <Grid
            game={game}
            kind={kind}
            cells={cells}
            caption={caption}
            own={hole.length > 0 && kind !== "range" ? cellOf(hole) : null}
          />
        </>
      ))}
    </fieldset>
  );
}

interface GridProps {
  readonly game: Game;
  readonly kind: string;
  readonly cells: Cells;
  readonly caption: string;
  readonly own: number | null;
}

function Grid({ game, kind, cells, caption, own }: GridProps): JSX.Element {
  const ranks = [...RANKS].reverse().slice(0, game.ranks);
  const cell = (row: number, column: number): JSX.Element => {
    const index = row * GRID_SIDE + column;
    const value = cells[index];
    const [high, low] = [Math.min(row, column), Math.max(row, column)];
    const name =
      game.holeCards === 1
        ? ranks[row]
        : ranks[high] + ranks[low] + (row === column ? "" : row < column ? "s" : "o");
    const classes = [value && `shade-${Math.ceil(value / 20)}`, index === own && "own"]
      .filter(Boolean)
      .join(" ");
    return (
      <td class={classes || undefined} title={name}>
        {value ?? "–"}
      </td>
    );
  };
  return (
    <table class={`hand-grid of-${kind}`}>
      <caption>
        {caption} {game.holeCards === 2 && "Suited hands are above the diagonal."}{" "}
        {own !== null && "The hand that was held is ringed."}
      </caption>
      <thead>
        <tr>
          {game.holeCards === 2 && <td />}
          {ranks.map((rank) => (
            <th scope="col">{rank}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {game.holeCards === 1 ? (
          <tr>{ranks.map((_, rank) => cell(rank, rank))}</tr>
        ) : (
          ranks.map((rank, row) => (
            <tr>
              <th scope="row">{rank}</th>
              {ranks.map((_, column) => cell(row, column))}
            </tr>
          ))
        )}
      </tbody>
    </table>
  );
}
