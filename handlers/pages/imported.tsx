// A player's own hand histories: their results, the list of hands, replays, and each import.
import { Hono } from "hono";
import { type HandFilter, handFilterSchema } from "../../core/results/histories/stored.ts";
import { HandListPage } from "../../templates/imported/hand-list-page.tsx";
import { ImportDetailsPage } from "../../templates/imported/import-page.tsx";
import { handsPath } from "../../templates/imported/paths.ts";
import { RecordReplayPage } from "../../templates/imported/replay-page.tsx";
import { OwnResultsPage } from "../../templates/imported/results-page.tsx";
import { DeleteImportPage } from "../../templates/pages/delete.tsx";
import type { SiteContext, SiteEnv } from "../context.ts";
import { browserPlayer, enrolBrowser } from "../identity.ts";
import { importsView, listHands, neighbourOf, ownHand } from "../operations/imported/hands.ts";
import { deleteOwnImport, nameOwner, ownImport } from "../operations/imported/imports.ts";
import { Refusal } from "../refusal.ts";
import { queryNumber, readForm } from "./form.ts";
import { render } from "./render.tsx";

export const importedPages = new Hono<SiteEnv>();

importedPages.get("/hands", async (c) => {
  const view = await importsView(c.var.site, browserPlayer(c));
  const latest = view.imports.find(({ _id }) => _id === c.req.query("import"));
  return render(
    c,
    <OwnResultsPage {...view} latest={latest} deleted={c.req.query("deleted") !== undefined} />,
  );
});

importedPages.get("/hands/list", async (c) => {
  const [filter, after] = [filterOf(c), c.req.query("after")];
  const cursor =
    after === undefined
      ? ({ towards: "older", order: c.req.query("before") } as const)
      : ({ towards: "newer", order: after } as const);
  const list = await listHands(c.var.site, enrolBrowser(c), filter, cursor);
  return render(c, <HandListPage {...list} filter={filter} />);
});

importedPages.get("/hands/:id", async (c) => {
  const hand = await ownHand(c.var.site, c.req.param("id"), enrolBrowser(c));
  return render(
    c,
    <RecordReplayPage hand={hand} filter={filterOf(c)} step={(queryNumber(c, "step") || 1) - 1} />,
  );
});

/** Past the last hand that fits the filter, it leads back to the list. */
for (const towards of ["older", "newer"] as const) {
  importedPages.get(`/hands/:id/${towards}`, async (c) => {
    const [player, filter] = [enrolBrowser(c), filterOf(c)];
    const { order } = await ownHand(c.var.site, c.req.param("id") ?? "", player);
    return c.redirect(
      handsPath((await neighbourOf(c.var.site, player, filter, { towards, order })) ?? "list", filter),
    );
  });
}

importedPages.get("/imports/:id", async (c) =>
  render(c, <ImportDetailsPage found={await ownImport(c.var.site, c.req.param("id"), browserPlayer(c))} />),
);

importedPages.post("/imports/:id/owner", async (c) => {
  const found = await ownImport(c.var.site, c.req.param("id"), browserPlayer(c));
  await nameOwner(c.var.site, found, (await readForm(c)).values);
  return c.redirect(`/hands?import=${found._id}`, 303);
});

importedPages.get("/imports/:id/delete", async (c) =>
  render(c, <DeleteImportPage found={await ownImport(c.var.site, c.req.param("id"), browserPlayer(c))} />),
);

importedPages.post("/imports/:id/delete", async (c) => {
  await deleteOwnImport(c.var.site, c.req.param("id"), browserPlayer(c));
  return c.redirect("/hands?deleted", 303);
});

/** The filter's form sends an empty value for "any". */
function filterOf(c: SiteContext): HandFilter {
  const given = Object.fromEntries(Object.entries(c.req.query()).filter(([, value]) => value !== ""));
  const { data, error } = handFilterSchema.safeParse(given);
  if (data === undefined)
    throw new Refusal("invalid", `The filter has no such ${String(error.issues[0].path[0])}.`);
  return data;
}
