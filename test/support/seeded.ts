import * as fc from 'fast-check';

/** Checks a property on the same cases in every run. A failure rejects, so it must be awaited. */
export function forAll(arbitrary, check, numRuns = 60) {
  const property = fc.property(arbitrary, (value) => void check(value));
  return fc.assert(property, { seed: 20_221_224, numRuns });
}
