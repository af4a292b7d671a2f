import type { JSX } from "preact";
import { MAX_UNPACKED_BYTES } from "../../core/results/scoring/upload.ts";
import { MAX_UPLOAD_BYTES } from "../../core/store/uploads.ts";
import {
  FileField,
  FormError,
  type FormState,
  GameFields,
  OnceField,
  TextField,
} from "../components/fields.tsx";
import { Layout } from "../components/layout.tsx";

export function JoinPage(form: FormState): JSX.Element {
  return (
    <Layout title="Join a dealer" width="narrow">
      <form class="panel" method="post" action="/joins" enctype="multipart/form-data">
        <h1>Join someone else's dealer</h1>
        <OnceField form={form} />
        <p>Take a seat at any ACPC dealer. The protocol does not say which game it deals, so you must.</p>
        <FormError form={form} />
        <div class="field-row">
          <TextField form={form} name="host" label="Host" />
          <TextField form={form} name="port" label="Your seat's port" numeric />
          <TextField form={form} name="hands" label="Hands" numeric placeholder="If known" />
        </div>
        <GameFields form={form} />
        <button type="submit" class="primary">
          Join
        </button>
      </form>
    </Layout>
  );
}

export function ImportPage(form: FormState): JSX.Element {
  const { values, errors } = form;
  return (
    <Layout title="Import hands" width="narrow">
      <form class="panel" method="post" action="/imports" enctype="multipart/form-data">
        <h1>Import hands</h1>
        <OnceField form={form} />
        <p>
          Bring your own hold'em hands from PokerStars, GGPoker, PokerNow, Winamax or 888poker, or as Open
          Hand History or PHH. You get <a href="/hands">your results</a> and a replay of each hand, and nobody
          else sees them. An ACPC dealer's log is imported as a match.
        </p>
        <FormError form={form} />
        <FileField
          form={form}
          name="log"
          label="Files of hands, or an archive of them"
          hint={`At most ${MAX_UPLOAD_BYTES / 1e6} MB in all. A zip, gzip, bzip2 or tar file may unpack to ${MAX_UNPACKED_BYTES / 1e6} MB.`}
          multiple
        />
        <TextField
          form={form}
          name="ownerName"
          label="Your name in these hands"
          placeholder="Optional"
          hint="Most files show who saved them, and then you need not say."
        />
        <details open={Boolean(values.game || errors.game || errors.gameDefinition)}>
          <summary>The game of an ACPC log</summary>
          <GameFields form={form} first={[["", "The one that the log's header names"]]} />
        </details>
        <button type="submit" class="primary">
          Import
        </button>
      </form>
    </Layout>
  );
}
