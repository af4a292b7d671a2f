import type { JSX } from "preact";
import { CopyField } from "../components/fields.tsx";
import { Layout } from "../components/layout.tsx";

export function HandoverLinkPage({ link, minutes }: { link: string; minutes: number }): JSX.Element {
  return (
    <Layout title="Use another browser" width="narrow">
      <section class="panel">
        <h1>Use another browser</h1>
        <CopyField
          id="handover"
          label={`Open this there. It works once, within ${minutes} minutes.`}
          text={link}
        />
        <p class="hint">
          Keep it private: whoever opens it becomes you, with your matches, your studies and your place on the
          leaderboard. This browser stays you too.
        </p>
      </section>
    </Layout>
  );
}

export function HandoverPage({ name }: { name: string | undefined }): JSX.Element {
  return (
    <Layout title="Become this player?" width="narrow">
      <form class="panel centred" method="post">
        <h1>Play as {name ?? "this player"} here?</h1>
        <p>
          This browser gets that player's matches and settings, and loses its own. Go on only if you made this
          link yourself.
        </p>
        <button type="submit" class="primary large">
          Use that player
        </button>
      </form>
    </Layout>
  );
}
