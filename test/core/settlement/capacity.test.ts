import { expect, test } from 'vitest';
import { lmp, report, runs } from '../../support/market.ts';

const unit = (id, rtMw, cp = {}) => ({
  id,
  kind: 'generator',
  node: '1',
  daMw: 0,
  rtMw,
  cp: { ucapMw: 200, netCone: 247.26, ...cp },
});
const window = (from, to, more = {}) => ({
  from: `2023-${from}`,
  to: `2023-${to}`,
  balancingRatio: 0.875,
  ...more,
});

function assess(positions, assessments, more = {}) {
  const whole = report(
    { period: { from: '2023-05-31', to: '2023-06-01' }, positions, assessments, ...more },
    [lmp('rt', '2023-05-31', runs([[48, 0]]))],
  );
  return {
    ...whole,
    lines: whole.proposals[0].positions.map(({ lines }) => lines),
    warnings: whole.warnings.join('\n'),
  };
}

const fiveMinutes = window('05-31T17:00', '05-31T17:05', { bonusRate: 250 });

test('expected 175 MW at $250: 205 MW earns $7,500 and 100 MW pays $18,750', () => {
  const { lines } = assess(
    [unit('over', 205, { chargeRate: 250 }), unit('under', 100, { chargeRate: 250 })],
    [fiveMinutes],
  );
  expect(lines).toEqual([{ 'cp-bonus': '-7500.00' }, { 'cp-charge': '18750.00' }]);
});

test('Net CONE gives the published charge rate and stop-loss', () => {
  const { positions } = assess(
    [unit('2022', 0), unit('2023', 0, { ucapMw: 1, netCone: 261.1 })],
    [fiveMinutes],
  );
  expect(positions[0].capacity.chargeRate).toBe('250.69');
  expect(positions[1].capacity.stopLosses[0].limit).toBe('142952.25');
});

test('excused MW reduce a shortfall and earn no bonus', () => {
  const { lines } = assess(
    [unit('part', 100, { chargeRate: 250, excusedMw: 50 }), unit('all', 100, { excusedMw: 200 })],
    [fiveMinutes],
  );
  expect(lines).toEqual([{ 'cp-charge': '6250.00' }, {}]);
});

test('the stop-loss is used up in time order, and starts again on 1 June', () => {
  const failed = unit('failed', 75, { chargeRate: 100, stopLoss: 55_000, chargesToDate: 30_000 });
  const { proposals, positions } = assess(
    [failed],
    [window('06-01T00:00', '06-01T01:00'), window('05-31T23:00', '06-01T00:00')],
  );
  expect(proposals[0].daily).toEqual(['25000.00', '55000.00']);
  expect(positions[0].capacity.stopLosses).toMatchObject([
    { deliveryYear: '2022/23', reachedAt: '2023-06-01T03:10:00Z' },
    { deliveryYear: '2023/24', reachedAt: '2023-06-01T04:25:00Z', chargesToDate: '0.00' },
  ]);
});

test("in a pool, one unit's stop-loss shrinks another's bonus", () => {
  const pool = (stopLoss) =>
    assess(
      [unit('failed', 75, { chargeRate: 100, stopLoss }), unit('helper', 205)],
      [window('05-31T17:00', '05-31T18:00')],
      { bonusPool: 'study' },
    );
  expect(pool(1e6).lines[1]).toEqual({ 'cp-bonus': '-120000.00' });
  const cut = pool(45_000);
  expect(cut.lines[1]).toEqual({ 'cp-bonus': '-45000.00' });
  expect(cut.positions[1].capacity.bonusLostToStopLoss).toBe('75000.00');
  expect(cut.warnings).toMatch('whole market');
});

test("the rest of the market's figures enter both sums of the pool", () => {
  const market = window('05-31T17:00', '05-31T17:05', {
    marketCharges: 90_000,
    marketBonusMw: 870,
  });
  const { lines, warnings } = assess(
    [unit('failed', 75, { chargeRate: 100 }), unit('helper', 205)],
    [market],
    { bonusPool: 'study' },
  );
  expect(lines[1]).toEqual({ 'cp-bonus': '-3333.33' });
  expect(warnings).not.toMatch('whole market');
});

test('with no stated rate the bonus is 0, with a note; load and uncommitted units are not assessed', () => {
  const others = [
    { id: 'l', kind: 'load', node: '1', daMw: 0, rtMw: 9 },
    { ...unit('g', 0), cp: undefined },
  ];
  const { lines, warnings } = assess(
    [unit('over', 205), ...others],
    [window('05-31T17:00', '05-31T18:00')],
  );
  expect(lines).toEqual([{}, {}, {}]);
  expect(warnings).toMatch('no bonus rate');
});
