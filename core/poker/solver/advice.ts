/** How the equilibrium would have played one decision of a hand. */
export interface Advice {
  /** An index into `betting.moves`. */
  readonly move: number;
  /** Every legal action, as ACPC text. The probabilities sum to 1. */
  readonly choices: readonly { readonly action: string; readonly probability: number }[];
}
