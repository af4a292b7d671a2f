import { hash, randomBytes, scrypt } from "node:crypto";
import { promisify } from "node:util";
import * as z from "zod";
import { insertIfNew } from "../../core/store/collection.ts";
import { nameKey } from "../../core/store/leaderboard/members.ts";
import { savePlayer } from "../../core/store/players.ts";
import { countedThisMinute, countThisMinute } from "../../core/store/rates.ts";
import type { Store } from "../../core/store/store.ts";
import type { Site } from "../context.ts";
import { playerOf, withNewSession } from "../identity.ts";
import { bodySchema, MAX_NAME_LENGTH, requiredName } from "../operations/inputs.ts";
import { parseInput, Refusal } from "../refusal.ts";

/**
 * The limit on wrong passwords for one name. One visitor may use only a tenth of it, and so cannot lock the name's
 * owner out.
 */
const WRONG_TRIES_A_MINUTE = { visitor: 5, everyone: 50 };
const MOST_WAITING_PER_VISITOR = 200;
/** One of OWASP's settings for scrypt. It takes 16 MiB. */
const COST = { N: 2 ** 14, r: 8, p: 5 };

export const loginSchema = bodySchema({
  username: requiredName(MAX_NAME_LENGTH),
  password: z
    .string("Give a password.")
    .min(1, "Give a password.")
    .max(1000, "A password may have at most 1,000 characters."),
});

/** Work that is done one piece at a time, in the order in which it came. */
class Line {
  length = 0;
  #last: Promise<unknown> = Promise.resolve();

  join<Result>(work: () => Promise<Result>): Promise<Result> {
    this.length++;
    const done = this.#last.then(work).finally(() => this.length--);
    this.#last = done.catch(() => {});
    return done;
  }
}

/** Hashing a password is slow on purpose. With one at a time, logins never take more than a core from play. */
const hashing = new Line();
/**
 * Each visitor's logins are queued one at a time, so a visitor who sends many delays each other visitor by at most
 * one.
 */
const visitorsLines = new Map<string, Line>();

/** Gives the token of a new session of a name's player. The first login under a name sets its password. */
export async function logIn({ store }: Site, visitor: string, input: unknown): Promise<string> {
  const request = parseInput(loginSchema, input);
  const line = visitorsLines.get(visitor) ?? new Line();
  if (line.length >= MOST_WAITING_PER_VISITOR)
    throw new Refusal("too_many", "Too many of your logins are waiting. Try again in a minute.");
  visitorsLines.set(visitor, line);
  try {
    return withNewSession(await line.join(() => tryPassword(store, visitor, request)));
  } finally {
    if (line.length === 0) visitorsLines.delete(visitor);
  }
}

async function tryPassword(
  store: Store,
  visitor: string,
  { username, password }: z.infer<typeof loginSchema>,
): Promise<string> {
  const name = nameKey(username);
  const limits = [
    { key: `login-from:${hash("sha256", visitor)}:${name}`, most: WRONG_TRIES_A_MINUTE.visitor },
    { key: `login:${name}`, most: WRONG_TRIES_A_MINUTE.everyone },
  ];
  for (const { key, most } of limits)
    if ((await countedThisMinute(store, key)) >= most)
      throw new Refusal("too_many", "That name has had too many wrong passwords. Try again in a minute.");
  const token = await tokenOf(store, username, password);
  if (token !== null) return token;
  for (const { key } of limits) await countThisMinute(store, key);
  throw new Refusal("forbidden", "That name has another password.");
}

/** Makes the account if there is none. Null if the password is wrong. */
async function tokenOf(store: Store, username: string, password: string): Promise<string | null> {
  const _id = nameKey(username);
  const account = await store.accounts.findOne({ _id });
  const salt = account?.salt ?? randomBytes(16).toString("hex");
  const key = await hashing.join(() =>
    promisify<string, string, number, object, Buffer>(scrypt)(password.normalize("NFKC"), salt, 32, COST),
  );
  const token = key.toString("base64url");
  const player = playerOf(token);
  if (account !== null) return account.player === player ? token : null;
  if (!(await insertIfNew(store.accounts, { _id, salt, player }))) return tokenOf(store, username, password);
  await savePlayer(store, player, { name: username });
  return token;
}
