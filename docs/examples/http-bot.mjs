// Plays 20 hands over the JSON API, calling anything cheap. Usage: node http-bot.mjs http://127.0.0.1:3000
const site = process.argv[2];
const headers = { "Content-Type": "application/json" };

async function call(path, body) {
  const response = await fetch(`${site}/api${path}`, {
    method: body ? "POST" : "GET",
    headers,
    body: JSON.stringify(body),
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error.message);
  return answer;
}

const { id, token } = await call("/matches", {
  game: "holdem.nolimit.2p.reverse_blinds",
  hands: 20,
  seats: [
    { kind: "host", name: "HTTP bot" },
    { kind: "bot", bot: "shark" },
  ],
});
headers.Authorization = `Bearer ${token}`;

let next = 0;
let view = await call(`/matches/${id}`);
while (view.status === "waiting" || view.status === "playing") {
  const { state, legal } = view.you;
  if (legal) await call(`/matches/${id}/actions`, { state, action: legal.call > 500 ? "f" : "c" });
  view = await call(`/matches/${id}?after=${view.version}`);
  // A hand can end and the next begin between two views, so this is where a bot sees showdowns.
  while (next < view.handsPlayed) {
    const page = await call(`/matches/${id}/hands?from=${next}`);
    for (const { state, payoff } of page.hands) console.log(state, payoff);
    next = page.next;
  }
}
console.log(`${view.status} after ${view.handsPlayed} hands, at ${view.seats[0].total} chips`);
