/** Past this many degrees of freedom, a quantile is a straight line in their reciprocal, to six digits. */
const MAX_SUMMED_DEGREES = 1000;

/** The `t` that Student's distribution stays within, on both sides, with this probability. */
export function studentQuantile(probability: number, degrees: number): number {
  if (degrees > MAX_SUMMED_DEGREES) {
    const near = studentQuantile(probability, MAX_SUMMED_DEGREES);
    const far = studentQuantile(probability, MAX_SUMMED_DEGREES / 2);
    return near - (far - near) * (1 - MAX_SUMMED_DEGREES / degrees);
  }
  let low = 0;
  let high = Math.PI / 2;
  while (high - low > 1e-13) {
    const middle = (low + high) / 2;
    if (probabilityWithin(middle, degrees) < probability) low = middle;
    else high = middle;
  }
  return Math.sqrt(degrees) * Math.tan(low);
}

/** The finite series that whole degrees of freedom allow, at the angle `atan(t / sqrt(degrees))`. */
function probabilityWithin(angle: number, degrees: number): number {
  const odd = degrees % 2;
  const cosine = Math.cos(angle);
  let sum = 0;
  for (let power = odd, term = cosine ** odd; power < degrees; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return odd ? ((angle + Math.sin(angle) * sum) * 2) / Math.PI : Math.sin(angle) * sum;
}
