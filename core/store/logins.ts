// Two ways to get a player's token again, neither of which stores it.
import * as z from "zod";
import type { Collection } from "./collection.ts";

/** A name of Slumbot's `login`. The player's token is a slow hash of the password and the salt, and the player a hash of that. */
export const accountSchema = z.object({ _id: z.string(), salt: z.string(), player: z.string() });

/** A link that carries a token to another browser. Its id is a hash of the link's code, which alone can unseal it. */
interface Handover {
  readonly _id: string;
  readonly sealed: string;
  readonly expiresAt: Date;
}

export interface LoginStore {
  readonly accounts: Collection<z.infer<typeof accountSchema>>;
  readonly handovers: Collection<Handover>;
}

export async function deleteOldHandovers(store: LoginStore): Promise<void> {
  await store.handovers.deleteMany({ expiresAt: { $lt: new Date() } });
}
