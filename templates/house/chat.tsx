import type { JSX } from "preact";
import { type Chat, MAX_MESSAGE_LENGTH } from "../../core/store/matches/chat.ts";
import { hasEnded } from "../../core/store/matches/document.ts";
import { FormError, type FormState, OnceField, TextField } from "../components/fields.tsx";
import { Layout } from "../components/layout.tsx";
import { matchPath } from "../paths.ts";
import { nameOf } from "../table/story.ts";
import type { TableView, Viewer } from "../table/view.ts";
import { TableForm } from "./table-form.tsx";

/** A message is new for this long, and is then also shown above the felt. */
const NEW_FOR_MS = 8000;

export function ChatPanel({ view }: { view: TableView }): JSX.Element | null {
  const { match, seat, house } = view;
  if (!house?.chat?.on) return null;
  return (
    <section class="panel" id="chat">
      <h2>Chat</h2>
      <Messages viewer={view} chat={house.chat} />
      {seat !== null && !hasEnded(match) && (
        <>
          <TableForm match={match} page="messages" id="chat-form" class="needs-script" kept>
            <div class="copy">
              <input
                type="text"
                name="text"
                aria-label="Message"
                maxlength={MAX_MESSAGE_LENGTH}
                autocomplete="off"
                required
              />
              <button type="submit">Send</button>
            </div>
            <p class="error" role="alert" />
          </TableForm>
          <a class="without-script" href={matchPath(match, "chat")}>
            Write a message
          </a>
        </>
      )}
    </section>
  );
}

/** On a phone the chat is below the screen, so another player's new message shows here for a moment. */
export function LatestMessage({ view }: { view: TableView }): JSX.Element | null {
  const latest = view.house?.chat?.messages.at(-1);
  if (latest === undefined || latest.player === view.seat || Date.now() - latest.at > NEW_FOR_MS) return null;
  return (
    <a class="latest-message" id={`latest-${latest.number}`} href="#chat">
      <b>
        <bdi>{nameOf(view, latest.player)}</bdi>
      </b>{" "}
      {latest.text}
    </a>
  );
}

/** Without JavaScript the table reloads itself, which would lose a message that is being typed. This page does not. */
export function ChatPage({ viewer, chat, ...form }: { viewer: Viewer; chat: Chat } & FormState): JSX.Element {
  const { match } = viewer;
  return (
    <Layout title={`Chat · ${match.name}`} width="narrow">
      <form class="panel" method="post" action={matchPath(match, "messages")}>
        <h1>Chat</h1>
        <Messages viewer={viewer} chat={chat} />
        <FormError form={form} />
        <OnceField form={form} />
        <TextField form={form} name="text" label="Message" />
        <div class="form-actions">
          <button type="submit" class="primary">
            Send
          </button>
          <a class="button" href={matchPath(match)}>
            Back to the table
          </a>
        </div>
      </form>
    </Layout>
  );
}

function Messages({ viewer, chat: { messages } }: { viewer: Viewer; chat: Chat }): JSX.Element | null {
  if (messages.length === 0) return null;
  return (
    <div class="messages" id="messages" role="log" aria-label="Messages" tabindex={0}>
      <ol>
        {messages.map(({ number, player, text }) => (
          <li id={`message-${number}`}>
            <b>
              <bdi>{nameOf(viewer, player)}</bdi>
            </b>{" "}
            <bdi>{text}</bdi>
          </li>
        ))}
      </ol>
    </div>
  );
}
