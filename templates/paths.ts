/** The path of a match's table, or of a page under it. */
export function matchPath({ _id }: { readonly _id: string }, page?: string): string {
  return page === undefined ? `/matches/${_id}` : `/matches/${_id}/${page}`;
}

/** The path of a hand's replay. Both numbers count from 0, though people see them from 1. */
export function replayPath(match: { readonly _id: string }, index: number, step = 0): string {
  return matchPath(match, `hands/${index + 1}${step === 0 ? "" : `?step=${step + 1}`}`);
}
