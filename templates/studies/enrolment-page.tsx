import type { JSX } from "preact";
import { parseGame } from "../../core/poker/notation/definition.ts";
import type { Study } from "../../core/store/studies/document.ts";
import { timeoutsAllowed } from "../../core/store/studies/timeouts.ts";
import { Checkbox, FormError, type FormState, TextField } from "../components/fields.tsx";
import { Layout } from "../components/layout.tsx";
import { count, gameTitle } from "../wording.ts";

/** `refusal` says why there is no place, if there is none. */
export function EnrolmentPage({
  study,
  refusal,
  form,
}: {
  study: Study;
  refusal: string | null;
  form: FormState;
}): JSX.Element {
  const { name, definition, hands, turnSeconds, consent } = study;
  return (
    <Layout title={name} width="narrow">
      <form class="panel" method="post">
        <p class="eyebrow">A study</p>
        <h1>{name}</h1>
        {refusal !== null ? (
          <p class="notice">{refusal}</p>
        ) : (
          <>
            <FormError form={form} />
            <p>
              {gameTitle(parseGame(definition).game)}: {count(hands, "hand")}, for play money. You can stop,
              and come back by this link in this browser. The researcher sees your cards, your decisions and
              how long they take.
            </p>
            {turnSeconds !== null && (
              <p>
                You have {count(turnSeconds, "second")} for each decision. If the clock runs out, it checks or
                folds for you, and the match waits until you are back. If that happens more than{" "}
                {timeoutsAllowed(hands) === 1 ? "once" : count(timeoutsAllowed(hands), "time")}, you get no
                completion code.
              </p>
            )}
            <p class="consent notice">{consent}</p>
            <TextField
              form={form}
              name="code"
              label="Your participant code"
              placeholder="If you were given one"
            />
            <Checkbox form={form} name="agree" label="I have read this, and agree to take part" />
            <button type="submit" class="primary large">
              Begin
            </button>
          </>
        )}
      </form>
    </Layout>
  );
}
