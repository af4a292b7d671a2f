// npm run bench [-- NAME... [OPTIONS]]. Each benchmark prints its figures beside their targets.
import { availableParallelism, cpus } from "node:os";

const NAMES = [
  "dealer",
  "match",
  "latency",
  "mongodb",
  "formats",
  "load",
  "capacity",
  "growth",
  "scale",
  "releases",
  "neighbours",
  "soak",
  "all-in",
  "luck",
  "score",
  "histories",
  "policy-programs",
  "solver",
  "training",
  "search",
  "strength",
  "tables",
  "coach",
  "slumbot-and-leaderboard",
  "bots",
];

const words = process.argv.slice(2);
const firstOption = words.findIndex((word) => word.startsWith("--"));
const options = firstOption < 0 ? [] : words.splice(firstOption);
const chosen = words.length > 0 ? words : NAMES;
const unknown = chosen.find((name) => !NAMES.includes(name));
if (unknown) {
  console.error(`There is no benchmark named ${unknown}. They are: ${NAMES.join(", ")}.`);
  process.exit(2);
}
console.log(`Node ${process.version} on ${availableParallelism()} cores of ${cpus()[0].model}`);
for (const name of chosen) {
  console.log(`\n== ${name} ==`);
  await (await import(`./${name}.ts`)).run(options);
}
