import {
  beanstalkdPath,
  chromiumPath,
  firefoxPath,
  lastReleaseCli,
  mongodPath,
  prlimitPath,
} from "./tools.ts";

/** Says which tests this machine cannot run. With REQUIRE_ALL_TESTS set, that is a failure. */
export default function reportSkips() {
  const skips = [
    !chromiumPath && "the browser tests: install Chromium (apt-get install chromium), or set CHROMIUM_PATH",
    !firefoxPath && "the test in Firefox: install it (apt-get install firefox-esr)",
    !beanstalkdPath && "the beanstalkd and multi-process tests: install it (apt-get install beanstalkd)",
    !mongodPath &&
      "the MongoDB and multi-process tests: put mongod on PATH (micromamba create -p DIR -c conda-forge mongodb installs it in DIR/bin)",
    !prlimitPath && "the test of a full disk: it needs Linux's prlimit (apt-get install util-linux)",
  ].filter(Boolean);
  if (skips.length > 0 && process.env.REQUIRE_ALL_TESTS)
    throw new Error(`Cannot run ${skips.join("; or ")}.`);
  // A shallow clone cannot build it, so it is never required.
  if (!lastReleaseCli)
    skips.push(
      "the test of an upgrade: build commit 4e7e07f in another folder, and name that in LAST_RELEASE",
    );
  return () => {
    for (const skip of skips) console.warn(`Skipped ${skip}.`);
  };
}
