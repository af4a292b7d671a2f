import { randomBytes, scrypt } from "node:crypto";
import { promisify } from "node:util";
import { z } from "zod";
import { insertIfNew } from "../../core/store/collection.ts";
import { nameKey } from "../../core/store/leaderboard/members.ts";
import { savePlayer } from "../../core/store/players.ts";
import { countThisMinute } from "../../core/store/rates.ts";
import type { Site } from "../context.ts";
import { playerOf } from "../identity.ts";
import { bodySchema, MAX_NAME_LENGTH, requiredName } from "../operations/inputs.ts";
import { parseInput, Refusal } from "../refusal.ts";

const WRONG_TRIES_A_MINUTE = 5;
const SITE_TRIES_A_MINUTE = 120;
/** One of OWASP's settings for scrypt. It takes 16 MiB. */
const COST = { N: 2 ** 14, r: 8, p: 5 };

const loginSchema = bodySchema({
  username: requiredName(MAX_NAME_LENGTH),
  password: z
    .string("Give a password.")
    .min(1, "Give a password.")
    .max(1000, "A password may have at most 1,000 characters."),
});

/** Gives the token of a name's player. The first login under a name sets its password. */
export async function logIn({ store }: Site, input: unknown): Promise<string> {
  const { username, password } = parseInput(loginSchema, input);
  const _id = nameKey(username);
  // A try is counted before it is judged, so that many at once cannot pass the limit.
  if (
    (await countThisMinute(store, `login:${_id}`)) > WRONG_TRIES_A_MINUTE ||
    (await countThisMinute(store, "login")) > SITE_TRIES_A_MINUTE
  )
    throw new Refusal("too_many", "There have been too many tries. Try again in a minute.");
  for (;;) {
    const account = await store.accounts.findOne({ _id });
    const salt = account?.salt ?? randomBytes(16).toString("hex");
    const token = (
      await promisify<string, string, number, object, Buffer>(scrypt)(
        password.normalize("NFKC"),
        salt,
        32,
        COST,
      )
    ).toString("base64url");
    const player = playerOf(token);
    if (account === null) {
      if (!(await insertIfNew(store.accounts, { _id, salt, player }))) continue;
      await savePlayer(store, player, { name: username });
    } else if (account.player !== player) throw new Refusal("forbidden", "That name has another password.");
    await countThisMinute(store, `login:${_id}`, -1);
    return token;
  }
}
