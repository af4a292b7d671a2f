import type { Tally } from "../figures/tally.ts";
import { standardError } from "../figures/winnings.ts";
import { Evidence, MIN_SAMPLES } from "./evidence.ts";

/** How far the leader's winnings can be trusted. */
type Lead = "none" | "too_short" | "constant" | "could_be_luck" | "beyond_luck";

/** What a tally shows. Players are places in the tally. */
export interface Verdict {
  /** The player whom the verdict is about. Null if nobody is ahead. */
  readonly leader: number | null;
  readonly lead: Lead;
  /** The ranked players whom the leader is not shown to be better than. */
  readonly rivals: readonly number[];
  /** The leader, if shown to be better than every other ranked player. */
  readonly best: number | null;
  readonly evidence: Evidence;
}

/** Says whether a lead means anything yet. `alwaysValid` is for a match that may stop because of what this says. */
export function verdictOf(tally: Tally, alwaysValid = false): Verdict {
  const evidence = new Evidence(tally, alwaysValid);
  const leader = leaderOf(evidence);
  if (leader === null) return { leader, lead: "none", rivals: [], best: null, evidence };
  const lead = leadOf(evidence, leader);
  const rivals = evidence.ranked.filter((player) => player !== leader && !evidence.beats(leader, player));
  const shown = lead === "beyond_luck" && evidence.ranked.length > 1 && rivals.length === 0;
  return { leader, lead, rivals, best: shown ? leader : null, evidence };
}

/**
 * Among players with equal hands, the leader has the best rate. Where some have played less, their rates swing
 * more and would lead by luck, so the leader is the one whose lower bound is highest.
 */
function leaderOf(evidence: Evidence): number | null {
  const { ranked, winnings } = evidence;
  const ahead = (ranked.length > 0 ? ranked : [...winnings.keys()]).filter((at) => evidence.rate(at) > 0);
  if (ahead.length === 0) return null;
  const even = ahead.every((player) => winnings[player].hands === winnings[ahead[0]].hands);
  const merits = ahead.map((player) => (even ? evidence.rate(player) : evidence.lowerBound(player)));
  return ahead[merits.indexOf(merits.reduce((most, merit) => Math.max(most, merit)))];
}

function leadOf(evidence: Evidence, leader: number): Lead {
  const winnings = evidence.winnings[leader];
  if (winnings.samples < MIN_SAMPLES) return "too_short";
  if (standardError(winnings) === null) return "constant";
  return evidence.lowerBound(leader) > 0 ? "beyond_luck" : "could_be_luck";
}
