import { describe, expect, test } from 'vitest';
import { eastern, lmp, report, runs } from '../../support/market.ts';

// 3 June 2024 is a Monday.
const FROM = '2024-06-03';
const local = (utc) => utc && eastern.format(Date.parse(utc)).slice(5);
const quiet = (days) => [days * 24, 0];

function replay(series, { set = {}, to = '2024-06-30', ...study } = {}) {
  const proposals = [{ id: 'p', base: 'joint-2022', set }];
  const whole = report({ period: { from: FROM, to }, proposals, ...study }, series);
  const result = whole.proposals[1];
  const spans = result.activations.map(
    (a) => `${a.area} ${a.market} ${local(a.start)} ${local(a.end)}`,
  );
  return { ...result, spans, warnings: whole.warnings };
}

describe('tripping', () => {
  const exactly = [lmp('rt', FROM, runs([[12, 2000], quiet(28)]))];

  test('an average that reaches the level trips from the next interval', () => {
    const { spans, activations } = replay(exactly);
    expect(spans).toEqual(['rto rt 06-03T12:00 06-11T00:00', 'rto da 06-04T00:00 06-11T00:00']);
    expect(activations[0]).toMatchObject({ trigger: '24-hour average', value: '1000.00' });
  });

  test('not inclusive, it misses, and says how close it came', () => {
    const { status, closest } = replay(exactly, { set: { inclusive: false } });
    expect(status).toBe('not-tripped');
    expect(closest).toMatchObject({
      value: '1000.00',
      threshold: '1000',
      at: '2024-06-03T16:00:00Z',
    });
  });

  test('a miss by a millionth of a dollar is a miss', () => {
    const { status, closest } = replay([
      lmp('rt', FROM, runs([[11, 2000], [1, 1999.999999], quiet(28)])),
    ]);
    expect([status, closest.percent]).toEqual(['not-tripped', '99.9']);
  });

  test('the weekly average trips on its own', () => {
    const { activations } = replay([lmp('rt', FROM, runs([[168, 850], quiet(21)]))]);
    expect(activations[0]).toMatchObject({
      trigger: '168-hour average',
      start: '2024-06-10T04:00:00Z',
    });
  });

  test('an absent price adds nothing, and the report says how much was absent', () => {
    const { spans, warnings } = replay([
      lmp('rt', FROM, runs([[6, 2000], [3, null], [6, 2000], quiet(28)])),
    ]);
    expect(spans[0]).toMatch('rto rt 06-03T15:00');
    expect(warnings.join()).toMatch(
      'absent for 168 hours of the 168-hour window before the period and 3 hours of the period',
    );
  });

  test('a trip in the 30 days before the period is still on in it', () => {
    const { spans, summary } = replay([lmp('rt', '2024-05-31', runs([[12, 2000], quiet(31)]))]);
    expect(spans[0]).toBe('rto rt 05-31T12:00 06-08T00:00');
    expect(summary).toMatch('already on');
  });

  test('with no watched price in the period it is not evaluable, and has no amounts', () => {
    const result = replay([lmp('rt', FROM, [5000], { node: '7' })]);
    expect(result).toMatchObject({
      status: 'not-evaluable',
      reason: expect.stringMatching('monitor.rto'),
    });
    expect(result).not.toHaveProperty('net');
  });
});

describe('DA prices that are already posted', () => {
  const flat = [lmp('rt', FROM, runs([quiet(28)])), lmp('da', FROM, runs([quiet(28)]))];

  test.each([
    ['13:30', '06-04'],
    ['13:35', '06-05'],
    ['00:00', '06-04'],
  ])('an invocation at %s caps DA from %s', (time, day) => {
    const { spans } = replay(flat, { set: { invoke: [`${FROM}T${time}`] } });
    expect(spans).toEqual([`rto rt 06-03T${time} 06-11T00:00`, `rto da ${day}T00:00 06-11T00:00`]);
  });

  test('a DA trip caps both markets at once', () => {
    const { spans } = replay([flat[0], lmp('da', FROM, runs([[15, 1600], quiet(28)]))]);
    expect(spans).toEqual(['rto da 06-03T15:00 06-11T00:00', 'rto rt 06-03T15:00 06-11T00:00']);
  });

  test('a DA trigger brings the DA start forward', () => {
    const da = lmp('da', FROM, runs([[24, 0], [6, 4000], quiet(27)]));
    expect(replay([flat[0], da], { set: { invoke: [`${FROM}T15:00`] } }).spans[1]).toMatch(
      'rto da 06-04T06:00',
    );
  });

  test('independent markets trip alone, but an invocation trips both', () => {
    const rt = lmp('rt', FROM, runs([[12, 2000], quiet(28)]));
    const { spans } = replay([rt, flat[1]], {
      set: { coupling: 'independent', invoke: ['2024-06-17T09:00'] },
    });
    expect(spans).toEqual([
      'rto rt 06-03T12:00 06-11T00:00',
      'rto rt 06-17T09:00 06-25T00:00',
      'rto da 06-18T00:00 06-25T00:00',
    ]);
  });
});

describe('release', () => {
  test('a price above the cap restarts the five business days; one at the cap does not', () => {
    const endWith = (price) =>
      replay([lmp('rt', FROM, runs([[12, 2000], [84, 0], [1, price], quiet(25)]))]).spans[0];
    expect([endWith(850.01), endWith(850)]).toEqual([
      'rto rt 06-03T12:00 06-15T00:00',
      'rto rt 06-03T12:00 06-11T00:00',
    ]);
  });

  test("the study's holidays are not business days", () => {
    const { spans } = replay([lmp('rt', FROM, runs([[12, 2000], quiet(28)]))], {
      holidays: ['2024-06-05'],
    });
    expect(spans[0]).toMatch(/06-12T00:00$/);
  });

  test('a trigger that is met at the release trips it anew', () => {
    const { spans } = replay([lmp('rt', FROM, runs([[192, 1000], quiet(20)]))], {
      set: { cap: 1000, weekTrigger: 5000, businessDays: 4 },
    });
    expect(spans.filter((span) => span.includes(' rt '))).toEqual([
      'rto rt 06-04T00:00 06-11T00:00',
      'rto rt 06-11T00:00 06-18T00:00',
    ]);
  });

  test('an end at the close of the period is null', () => {
    expect(
      replay([lmp('rt', FROM, runs([[12, 2000], quiet(28)]))], { to: '2024-06-10' }).activations[0]
        .end,
    ).toBeNull();
  });
});

test("the subzone's breaker caps only its own node and members", () => {
  const hot = runs([[24, 2000]]);
  const series = [
    lmp('rt', FROM, runs([[24, 900]])),
    ...['2', '3', '4'].map((node) => lmp('rt', FROM, hot, { node })),
  ];
  const { spans, positions } = replay(series, {
    to: FROM,
    monitor: { subzone: { node: '2', members: ['node 3'] } },
    positions: ['1', '2', '3', '4'].map((node) => ({
      id: node,
      kind: 'load',
      node,
      daMw: 0,
      rtMw: 1,
    })),
  });
  expect(spans).toEqual(['subzone rt 06-03T12:00 null']);
  expect(positions.map(({ saving }) => saving)).toEqual(['0.00', '13800.00', '13800.00', '0.00']);
});

test('an hourly interval that began before an invocation is not repriced', () => {
  const { saving } = replay([lmp('rt', FROM, runs([[24, 950]]))], {
    to: FROM,
    set: { invoke: [`${FROM}T22:05`] },
    positions: [{ id: 'load', kind: 'load', node: '1', daMw: 0, rtMw: 1 }],
  });
  expect(saving).toBe('100.00');
});
