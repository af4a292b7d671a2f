/** Turns probabilities into whole numbers of steps, in place. The largest remainders get the steps that are left. */
export function shareSteps(shares: number[], steps: number): void {
  let left = steps;
  for (let action = 0; action < shares.length; action++) {
    shares[action] *= steps;
    left -= Math.floor(shares[action]);
  }
  for (; left > 0; left--) {
    let most = 0;
    for (let action = 1; action < shares.length; action++)
      if (shares[action] % 1 > shares[most] % 1) most = action;
    shares[most] = Math.floor(shares[most]) + 1;
  }
  for (let action = 0; action < shares.length; action++) shares[action] = Math.floor(shares[action]);
}
