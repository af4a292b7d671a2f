import { expect, test } from "vitest";
import { lookAlike } from "../../core/store/leaderboard/look-alikes.ts";
import { playerOf } from "../../handlers/identity.ts";
import { AGENT, bot, GUEST, HOST } from "../support/api.ts";
import { startSite } from "../support/site.ts";

const CYRILLIC_ALICE = "\u0410lice";
const statusOf = async (client, name) => (await client.request("POST", "/leaderboard", { name })).status;

test("names look alike across scripts, cases, accents and digits, and ordinary different ones do not", () => {
  const alices = [
    CYRILLIC_ALICE,
    "AIice",
    "A1ice",
    "ALICE",
    "Al ice",
    "Ａlíce",
    "𝐀lice",
    "Alice\u2800",
    "\u0430Iice",
  ];
  expect(alices.filter((name) => !lookAlike("Alice", name))).toEqual([]);
  const alike = ["Amir Arnir", "AMIR amir", "pro pr0", "pro \u0440ro", "Bob \u0412\u041e\u0412", "Olaf Ølaf"];
  const different = ["Kai Kal", "Ali All", "Ann Anna", "Ann Ann2", "李明 李朋", "Борис Лорис", "राम रमा"];
  expect([...alike, ...different].filter((pair) => lookAlike(...pair.split(" ")))).toEqual(alike);
});

test("the leaderboard refuses a name that looks like a member's or a bot's, even in a race", async () => {
  const site = await startSite({ sidecar: false });
  expect(await statusOf(site.client(), "Alice")).toBe(201);
  for (const name of [CYRILLIC_ALICE, "AIice", "pro", "PR0", "Blue print", "Caller"])
    expect([name, await statusOf(site.client(), name)]).toEqual([name, 409]);
  expect(await statusOf(site.client(), "Professor")).toBe(201);
  const raced = await Promise.all(["Bill", "BiII", "Bi11"].map((name) => statusOf(site.client(), name)));
  const joined = raced.filter((status) => status === 201).length;
  expect(joined).toBeLessThanOrEqual(1);
  expect(await site.store.members.countDocuments({})).toBe(2 + joined);
});

test("members from release 1.1 keep their names, which nobody may then imitate", async () => {
  const site = await startSite({ sidecar: false });
  const tokenOf = (index) => String(index).padStart(43, "t");
  const store = (name, index, joinedAt = new Date(index * 3_600_000)) =>
    site.store.members.insertOne({
      _id: name.toLowerCase(),
      name,
      player: playerOf(tokenOf(index)),
      kind: "person",
      joinedAt,
    });
  const names = ["pro", "Alice", "AIice", ...Array.from({ length: 120 }, (_, index) => `Paul${index + 200}`)];
  await Promise.all(names.map((name, index) => store(name, index)));
  for (const name of ["A1ice", "PauI319"]) expect(await statusOf(site.client(), name)).toBe(409);
  for (const index of [0, 1, 2])
    expect(await statusOf(site.client({ token: tokenOf(index) }), names[index])).toBe(201);
  // A process of that release may still be running beside this one.
  expect(await statusOf(site.client(), "Zoe")).toBe(201);
  await store("Lola", 999, new Date(Date.now() - 1000));
  expect(await statusOf(site.client(), "LoIa")).toBe(409);
});

test("a table numbers a name that looks like another seat's, however its player came", async () => {
  const site = await startSite({ sidecar: false });
  const named = (seat, name) => ({ ...seat, name });
  const long = "x".repeat(40);
  const host = await site.create({
    game: undefined,
    stakes: { smallBlind: 1, bigBlind: 2, stack: 200 },
    sharedLink: true,
    seats: [
      named(HOST, "Shark"),
      bot("shark"),
      named(AGENT, "Amir"),
      named(bot("call"), long),
      GUEST,
      GUEST,
      GUEST,
      GUEST,
    ],
  });
  await site.client().enter(`/invitations/${host.invitations[0].code}`, { name: "amir" });
  for (const name of ["\u0410mir", long]) await site.client().enter(new URL(host.link).pathname, { name });
  expect((await host.view()).seats.map(({ name }) => name)).toEqual([
    ...["Shark 2", "shark", "Amir", long],
    ...["amir 2", "\u0410mir 3", `${"x".repeat(38)} 2`, "Guest 4"],
  ]);
  const pair = await site.create({ seats: [named(HOST, "Amir"), GUEST] });
  await site.client().enter(`/invitations/${pair.invitations[0].code}`, { name: "amir" });
  expect((await pair.view()).seats[1].name).toBe("amir 2");
});
