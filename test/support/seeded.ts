import * as fc from 'fast-check';

/** Checks a property on the same cases in every run. */
export function forAll(arbitrary, check, numRuns = 60) {
  void fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { seed: 20_221_224, numRuns },
  );
}
