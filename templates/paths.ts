/** The path of a match's table, or of a page under it. */
export function matchPath({ _id }: { readonly _id: string }, page?: string): string {
  return page === undefined ? `/matches/${_id}` : `/matches/${_id}/${page}`;
}
