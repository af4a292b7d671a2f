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
  return (
    <Layout title="Import a log" width="narrow">
      <form class="panel" method="post" action="/imports" enctype="multipart/form-data">
        <h1>Import a log</h1>
        <OnceField form={form} />
        <p>
          Every hand is replayed under the rules. You get the result, its chart and a replay of each hand.
        </p>
        <FormError form={form} />
        <FileField
          form={form}
          name="log"
          label="A dealer's log, a PHH file, or an archive of them"
          hint={`At most ${MAX_UPLOAD_BYTES / 1e6} MB. It may be gzip, bzip2, zip or tar that unpacks to at most ${MAX_UNPACKED_BYTES / 1e6} MB.`}
        />
        <GameFields form={form} first={[["", "The one that the log's header names"]]} />
        <button type="submit" class="primary">
          Import
        </button>
      </form>
    </Layout>
  );
}
