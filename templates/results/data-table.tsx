import type { ComponentChildren, JSX } from "preact";

interface DataTableProps {
  readonly label: string;
  readonly headings: readonly ComponentChildren[];
  /** The first cell of each row is its heading. */
  readonly rows: readonly (readonly ComponentChildren[])[];
}

/** A table of figures, which scrolls sideways by itself on a narrow screen. */
export function DataTable({ label, headings, rows }: DataTableProps): JSX.Element {
  return (
    <section class="data-table" aria-label={label} tabindex={0}>
      <table>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th scope="col">{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([heading, ...cells]) => (
            <tr>
              <th scope="row">{heading}</th>
              {cells.map((cell) => (
                <td>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
