import { Zip, ZipDeflate } from "fflate";
import { streamOf } from "../../../core/histories/archives/stream.ts";
import { parseGame } from "../../../core/poker/notation/definition.ts";
import { identifyGame } from "../../../core/poker/shipped-games.ts";
import { textCell } from "../../../core/results/export/csv.ts";
import { DECISIONS_HEADER, makeDecisionRows } from "../../../core/results/export/decisions.ts";
import { readHand } from "../../../core/store/hands/document.ts";
import { streamHands } from "../../../core/store/hands/queries.ts";
import type { Match } from "../../../core/store/matches/document.ts";
import { findMatch } from "../../../core/store/matches/queries.ts";
import { pauseBetweenBatches } from "../../../core/store/pacing/pause-between-batches.ts";
import { matchIdOf, type Study } from "../../../core/store/studies/document.ts";
import type { Site } from "../../context.ts";
import { type Download, wholeLog } from "../exports.ts";
import { findingsOf } from "./findings.ts";

type Text = Iterable<string> | AsyncIterable<string>;

const PARTICIPANTS_HEADER =
  "\uFEFFparticipant,pair,agreed_at,status,hands,total,completion_code,timeouts,played_by_clock\r\n";

/** A zip of the study so far, read from the store only as fast as the client takes it. */
export function downloadStudy(site: Site, study: Study): Download {
  const { store } = site;
  const { game } = parseGame(study.definition);

  async function* matches(): AsyncGenerator<{ code: string; match: Match }> {
    for (const [number, { code }] of study.participants.entries()) {
      const match = await findMatch(store, matchIdOf(study, number));
      if (match !== null) yield { code, match };
    }
  }

  async function* decisions(): AsyncGenerator<string> {
    yield DECISIONS_HEADER;
    for await (const { code, match } of matches()) {
      for await (const records of streamHands(store, match)) {
        await pauseBetweenBatches();
        yield records
          .map((record) => {
            const { setup, hand } = readHand(match, record);
            return makeDecisionRows(setup.game, code, hand, record.decisions ?? []);
          })
          .join("");
      }
    }
  }

  async function* files(): AsyncGenerator<[name: string, text: Text]> {
    const { participants } = await findingsOf(site, study);
    const rows = participants.map(
      ({ code, pair, agreedAt, status, hands, total, completionCode, timeouts, playedByClock }) =>
        `${[textCell(code), pair, agreedAt.toISOString(), status, hands, total, completionCode, timeouts, playedByClock].join(",")}\r\n`,
    );
    yield ["participants.csv", [PARTICIPANTS_HEADER, ...rows]];
    yield ["decisions.csv", decisions()];
    yield ["consent.txt", [study.consent]];
    yield [`logs/${identifyGame(game).name}.game`, [study.definition]];
    for await (const { code, match } of matches()) yield [`logs/${code}.log`, wholeLog(store, match)];
  }

  return { fileName: "study.zip", type: "application/zip", body: streamOf(zipOf(files())) };
}

async function* zipOf(files: AsyncIterable<[name: string, text: Text]>): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for await (const [name, text] of files) {
    const file = new ZipDeflate(name);
    zip.add(file);
    for await (const piece of text) {
      file.push(Buffer.from(piece));
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
