import type { JSX } from "preact";
import { placed } from "../../core/results/scoring/upload.ts";
import type { Import } from "../../core/store/imports/documents.ts";
import { SelectField } from "../components/fields.tsx";
import { Layout, Refresh } from "../components/layout.tsx";
import { When } from "../components/when.tsx";
import { listOf } from "../wording.ts";
import { importSentence } from "./wording.ts";

/** One import: what came of it, the hands that were skipped, and whose the hands are. */
export function ImportDetailsPage({ found }: { found: Import }): JSX.Element {
  const { _id, name, createdAt, step, leftOut, summary } = found;
  const faults = leftOut
    ? [...leftOut.listed.map((hand) => placed(hand, hand.reason)), ...leftOut.warnings]
    : [];
  return (
    <Layout title={`Import · ${name}`} width="narrow" head={step && <Refresh seconds={1} />}>
      <section class="panel">
        <p class="eyebrow">
          Imported <When at={createdAt} clock />
        </p>
        <h1>{name}</h1>
        <p>{importSentence(found)}</p>
        {summary && summary.owners.length > 0 && <p>You played as {listOf(summary.owners)}.</p>}
        <div class="form-actions">
          <a class="button primary" href="/hands">
            Your results
          </a>
          <a class="button" href={`/imports/${_id}/delete`}>
            Delete…
          </a>
        </div>
      </section>
      {faults.length > 0 && (
        <section class="panel">
          <h2>What was not read</h2>
          <ul>
            {faults.map((fault) => (
              <li>{fault}</li>
            ))}
          </ul>
          <p class="hint">
            Up to a hundred hands are listed. Of another game or site, only the first in each file is.
          </p>
        </section>
      )}
      <OwnerForm found={found} />
    </Layout>
  );
}

export function OwnerForm({ found: { _id, step, summary } }: { found: Import }): JSX.Element | null {
  if (step !== undefined || summary === undefined || summary.regulars.length === 0) return null;
  return (
    <form class="panel" method="post" action={`/imports/${_id}/owner`}>
      <h2>Whose hands are these?</h2>
      <SelectField
        form={{ values: { ownerName: summary.owners[0] }, errors: {} }}
        name="ownerName"
        label="Count them for"
        hint="These players have the most hands. For another, delete the import, and give the name when you import it again."
        choices={summary.regulars.map((name) => [name, name])}
      />
      <button type="submit">Count their results</button>
    </form>
  );
}
