/** By position and then by view: the chance that the player's own actions lead here. */
export type Reach = Float64Array[];

/** Writes into `values`, by view, what a finished hand is worth to a position, weighted by its chance. */
export type Payout = (position: number, reach: Reach, values: Float64Array) => void;
