import type { JSX } from "preact";
import type { Match } from "../../core/store/matches/document.ts";
import { matchPath } from "../paths.ts";
import { CopyField } from "./fields.tsx";

/** A table's one link: as text to send, and as a QR code for people in the room. */
export function SharedLink({ match, id, link }: { match: Match; id: string; link: string }): JSX.Element {
  return (
    <div class="shared-link">
      <CopyField id={id} label="Send this link to your friends. It seats whoever opens it." text={link} />
      <img
        src={matchPath(match, "link.svg")}
        alt="The link as a QR code"
        width="164"
        height="164"
        loading="lazy"
      />
    </div>
  );
}
