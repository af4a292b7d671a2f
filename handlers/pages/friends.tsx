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

/** A form that is posted with no format, as release 1.1's was, makes an ACPC match. */
const DEFAULT_TABLE: FormValues = {
  format: "match",
  levelLength: "10",
  levelUnit: "minutes",
  seats: "6",
  smallBlind: "5",
  bigBlind: "10",
  stack: "1,000",
  hands: "50",
  turnSeconds: "60",
  spectators: "link",
};

const NEW_FORM: FormValues = { ...DEFAULT_TABLE, format: "cash", foldedCards: "private" };

export const friendsPages = new Hono<SiteEnv>();

friendsPages.get("/friends", async (c) => {
  const player = await findPlayer(c.var.site.store, enrolBrowser(c));
  return render(
    c,
    <FriendsPage values={{ ...NEW_FORM, ...rememberedForm(player, "/friends") }} errors={{}} />,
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
    const { handsPerLevel, minutesPerLevel, ...others } = errorsByField(errors, ["playerName"]);
    const levelLength = handsPerLevel ?? minutesPerLevel;
    return render(
      c,
      <FriendsPage values={values} errors={{ ...others, ...(levelLength && { levelLength }) }} />,
      status,
    );
  }
});

function tableRequest(values: FormValues): object {
  const seats = Number(values.seats);
  if (!Number.isInteger(seats) || seats < 2 || seats > MAX_PLAYERS)
    throw invalidFields({ seats: `A table has 2 to ${MAX_PLAYERS} seats.` });
  const { format, playerName, name, spectators, onLeave, foldedCards } = values;
  const level = values.levelUnit === "hands" ? "handsPerLevel" : "minutesPerLevel";
  return {
    format,
    name: name?.trim() || "Poker with friends",
    seats: [{ kind: "host", name: playerName }, ...new Array(seats - 1).fill({ kind: "guest" })],
    stakes: {
      smallBlind: numberFromForm(values.smallBlind),
      bigBlind: numberFromForm(values.bigBlind),
      stack: numberFromForm(values.stack),
      ante: numberFromForm(values.ante),
    },
    ...(format === "match" && { hands: numberFromForm(values.hands), onLeave }),
    ...(format === "tournament" && { [level]: numberFromForm(values.levelLength) }),
    turnSeconds: numberFromForm(values.turnSeconds),
    sharedLink: true,
    spectators,
    foldedCards,
  };
}
