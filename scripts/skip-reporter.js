/** The reference folder lies outside the checkout, so not even CI can install it. */
const EXCUSED = /reference folder/;

/** A Vitest reporter that says why tests were skipped. With BUREAU_NO_SKIPS set, a skip fails the run. */
export default class SkipReporter {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests("skipped")]);
    const byReason = Map.groupBy(skipped, (test) => test.result().note ?? `"${test.name}"`);
    for (const [reason, tests] of byReason) {
      console.log(`Skipped ${tests.length}: ${reason}`);
      if (process.env.BUREAU_NO_SKIPS && !EXCUSED.test(reason)) {
        console.error("BUREAU_NO_SKIPS is set, so that fails the run.");
        process.exitCode = 1;
      }
    }
  }
}
