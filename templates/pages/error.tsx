import type { JSX } from "preact";
import { Layout, Refresh } from "../components/layout.tsx";

const HEADINGS: Readonly<Record<number, string>> = {
  403: "No seat here",
  404: "Nothing here",
  409: "That cannot be done now",
  413: "Too large",
  429: "Not so fast",
  500: "Our mistake",
  503: "Back in a moment",
};

interface ErrorProps {
  readonly status: number;
  readonly message: string;
  readonly retrySeconds?: number;
}

export function ErrorPage({ status, message, retrySeconds }: ErrorProps): JSX.Element {
  const heading = HEADINGS[status] ?? "That did not work";
  return (
    <Layout title={heading} width="narrow" head={retrySeconds && <Refresh seconds={retrySeconds} />}>
      <section class="panel centred">
        <span class="cards status-cards" role="img" aria-label={`Error ${status}`}>
          {[...String(status)].map((digit, index) => (
            <span class={`card ${"shc"[index]}`}>{digit}</span>
          ))}
        </span>
        <h1>{heading}</h1>
        <p>{message}</p>
        {retrySeconds && <p class="hint">This page tries again every {retrySeconds} seconds.</p>}
        <a class="button" href="/">
          Go to the home page
        </a>
      </section>
    </Layout>
  );
}
