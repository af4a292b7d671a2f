import { Hono } from "hono";
import { MAX_PLAYERS } from "../../core/poker/game.ts";
import { findPlayer } from "../../core/store/players.ts";
import type { FormValues } from "../../templates/components/fields.tsx";
import { FriendsPage } from "../../templates/pages/friends.tsx";
import type { SiteEnv } from "../context.ts";
import { enrolBrowser } from "../identity.ts";
import { invalidFields } from "../refusal.ts";
import { formErrors, numberFromForm, readForm } from "./form.ts";
import { errorsByField } from "./match-form.ts";
import { render } from "./render.tsx";
import { goToTable, rememberedForm, rememberForm, rememberName, startMatch } from "./start.ts";

const DEFAULT_TABLE: FormValues = {
  seats: "6",
  smallBlind: "5",
  bigBlind: "10",
  stack: "1,000",
  hands: "50",
  turnSeconds: "60",
  spectators: "link",
};

export const friendsPages = new Hono<SiteEnv>();

friendsPages.get("/friends", async (c) => {
  const player = await findPlayer(c.var.site.store, enrolBrowser(c));
  return render(
    c,
    <FriendsPage values={{ ...DEFAULT_TABLE, ...rememberedForm(player, "/friends") }} errors={{}} />,
  );
});

friendsPages.post("/friends", async (c) => {
  const values = { ...DEFAULT_TABLE, ...(await readForm(c)).values };
  const player = enrolBrowser(c);
  try {
    const match = await startMatch(c, player, values, tableRequest(values));
    await rememberForm(c, player, values);
    await rememberName(c, match, player, values.playerName);
    return await goToTable(c, match, player);
  } catch (error) {
    const { errors, status } = formErrors(error);
    return render(c, <FriendsPage values={values} errors={errorsByField(errors, ["playerName"])} />, status);
  }
});

function tableRequest(values: FormValues): object {
  const seats = Number(values.seats);
  if (!Number.isInteger(seats) || seats < 2 || seats > MAX_PLAYERS)
    throw invalidFields({ seats: `A table has 2 to ${MAX_PLAYERS} seats.` });
  const { playerName, name, spectators, onLeave, foldedCards } = values;
  return {
    name: name?.trim() || "Poker with friends",
    seats: [{ kind: "host", name: playerName }, ...new Array(seats - 1).fill({ kind: "guest" })],
    stakes: {
      smallBlind: numberFromForm(values.smallBlind),
      bigBlind: numberFromForm(values.bigBlind),
      stack: numberFromForm(values.stack),
    },
    hands: numberFromForm(values.hands),
    turnSeconds: numberFromForm(values.turnSeconds),
    sharedLink: true,
    spectators,
    onLeave,
    foldedCards,
  };
}
