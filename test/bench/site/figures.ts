export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(Math.floor(values.length * share), values.length - 1)];
}

export const median = (values) => percentile(values, 0.5);

export function spread(ms) {
  return `median ${median(ms).toFixed(1)} ms, 99th percentile ${percentile(ms, 0.99).toFixed(1)} ms (${ms.length} actions)`;
}

export function report(measure, figure, target = undefined) {
  console.log(`${measure}: ${figure}${target ? `  [target: ${target}]` : ""}`);
}

/** Does `count` pieces of work, this many at a time, and gives their results. */
export async function inParallel(count, width, work) {
  const results = [];
  let next = 0;
  const lane = async () => {
    while (next < count) results.push(await work(next++));
  };
  await Promise.all(Array.from({ length: width }, lane));
  return results;
}
