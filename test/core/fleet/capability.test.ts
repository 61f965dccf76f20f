import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { snapshotCapability } from '../../../core/fleet/capability.ts';

const ramp = [
  { upToMw: 242, rate: 0.1 },
  { upToMw: 300, rate: 3 },
];
const online = { mw: 240, ecoMax: 300, ramp };
const condenser = { condenseMinutes: 4, ecoMin: 20, ecoMax: 100, ramp: [{ upToMw: 100, rate: 2 }] };
const figures = (unit) => Object.values(snapshotCapability(unit).figures);

test.for([
  ['the published unit', { ...online, reserveMax: 300 }, '1.000', '31.000'],
  ['the published unit, limited', { ...online, reserveMax: 260 }, '1.000', '19.000'],
  ['a lower Economic Maximum', { ...online, ecoMax: 260, reserveMax: 300 }, '1.000', '19.000'],
  ['a unit on a breakpoint', { ...online, mw: 242 }, '30.000', '28.000'],
  ['a unit above its limit', { ...online, mw: 280, reserveMax: 260 }, '0.000', '0.000'],
  ['a rate of zero', { ...online, ramp: [{ upToMw: 242, rate: 0 }, ramp[1]] }, '0.000', '0.000'],
  // 1 MW at 0.3 MW/min takes 10/3 minutes, which leaves 20/3 at 1 MW/min.
  [
    'thirds of a minute',
    {
      mw: 0,
      ecoMax: 99,
      ramp: [
        { upToMw: 1, rate: 0.3 },
        { upToMw: 99, rate: 1 },
      ],
    },
    '7.667',
    '20.000',
  ],
  ['a condenser', condenser, '32.000', '40.000'],
  ['a condenser at its limit', { ...condenser, reserveMax: 15 }, '15.000', '0.000'],
  ['a condenser that is just in time', { ...condenser, condenseMinutes: 10 }, '20.000', '40.000'],
  ['a slow condenser', { ...condenser, condenseMinutes: 15 }, '0.000', '50.000'],
  [
    'a condenser that is generating',
    { ...condenser, status: 'online', mw: 50 },
    '20.000',
    '30.000',
  ],
  ['a quick start', { ...condenser, status: 'offline', startMinutes: 8 }, '24.000', '40.000'],
  ['a unit that cannot start', { ...condenser, status: 'offline' }, '0.000', '0.000'],
  ['an excused signal', { ...online, incapable: true, exception: true }, '0.000', '0.000'],
  ['an exception with no signal', { ...online, exception: true }, '1.000', '31.000'],
])('capability of %s', ([, unit, ...expected]) => {
  expect(figures(unit)).toEqual(expected);
});

test('a signal with no exception is flagged, and the capability stands', () => {
  const { figures, warnings } = snapshotCapability({ ...online, incapable: true });
  expect(figures.thirtyMinuteMw).toBe('31.000');
  expect(warnings).toEqual([expect.stringContaining('no approved exception')]);
});

test('no reserve is counted above the end of the ramp curve', () => {
  const { figures, warnings } = snapshotCapability({ ...online, ramp: [{ upToMw: 250, rate: 3 }] });
  expect(figures).toEqual({ tenMinuteMw: '10.000', thirtyMinuteMw: '0.000' });
  expect(warnings).toEqual([expect.stringContaining('ends at 250')]);
});

const offer = (...prices) => prices.map((price, i) => ({ upToMw: i + 1, price }));

test.for([
  [
    { offer: offer(30, 25) },
    'offer[1].price: An offer curve cannot fall: segment 2 asks $25, after $30.',
  ],
  [{ offer: offer(...Array(21).fill(5)) }, 'offer[20]: An offer has at most 20 segments, not 21.'],
  [{ ramp: ramp.toReversed() }, 'ramp[1].upToMw: Segment 2 must end above 300 MW, not at 242 MW.'],
  [{ ramp: [{ upToMw: 300, rate: -1 }] }, 'ramp[0].rate: Cannot be negative'],
  [{ ramp: [] }, 'ramp: Give at least one ramp segment.'],
  [{ mw: undefined }, 'mw: Required'],
  [{ ecoMin: 400 }, 'ecoMin: 400 MW is above Economic Maximum (300 MW).'],
  [{ reserveMx: 1 }, 'Did you mean "reserveMax"?'],
  [{ status: 'offline' }, 'makes no power'],
])('refuses %j', ([change, message]) => {
  expect(() => snapshotCapability({ ...online, ...change })).toThrow(message);
});

test('agrees with a walk in steps of one kW', async () => {
  const segment = fc.record({
    width: fc.integer({ min: 1, max: 8 }),
    rate: fc.integer({ min: 1, max: 20 }),
  });
  const property = fc.property(
    fc.array(segment, { minLength: 1, maxLength: 5 }),
    fc.nat(10),
    (segments, mw) => {
      let top = 0;
      const curve = segments.map(({ width, rate }) => ({
        upToMw: (top += width),
        rate: rate / 10,
      }));
      const gain = (minutes) => {
        let kw = mw * 1000;
        for (let used = 0; kw < top * 1000 && used < minutes; kw++) {
          used += 0.001 / curve.find(({ upToMw }) => kw < upToMw * 1000).rate;
        }
        return kw / 1000 - mw;
      };
      const [ten, thirty] = figures({ mw, ecoMax: top, ramp: curve }).map(Number);
      expect(ten).toBeCloseTo(gain(10), 2);
      expect(thirty).toBeCloseTo(gain(30) - gain(10), 2);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 60 });
});
