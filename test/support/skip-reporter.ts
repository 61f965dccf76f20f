/** Says why tests were skipped; the default reporter only counts them. */
export default class SkipReporter {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    const reasons = skipped.flatMap((test) => test.result().note ?? []);
    for (const [reason, { length }] of Map.groupBy(reasons, String)) {
      console.log(`Skipped ${length}: ${reason}`);
    }
  }
}
