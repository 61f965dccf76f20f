import { expect, test } from 'vitest';
import { newDesk } from '../../support/cli.ts';
import { dataMinerCsv, lmp, runs } from '../../support/market.ts';

const study = {
  version: 1,
  period: { from: '2024-06-03', to: '2024-06-03' },
  proposals: ['joint-2022'],
  positions: [{ id: 'load', kind: 'load', node: 'node 1', daMw: 0, rtMw: 10 }],
};

function stockedDesk() {
  const desk = newDesk();
  desk.json(
    'import',
    desk.write('rt.csv', dataMinerCsv(lmp('rt', '2024-06-03', runs([[24, 2000]])))),
  );
  return desk;
}

test('run prints a readable answer, with warnings on standard error', () => {
  const desk = stockedDesk();
  const { status, stdout, stderr } = desk.cli('run', desk.write('study.json', study));
  expect(status).toBe(0);
  expect(stdout).toMatch('Joint package trips 3 Jun 2024 12:00 and saves this book $138,000.00.');
  expect(stdout).toMatch(/joint-2022 +tripped +\$342,000.00 +\$138,000.00/);
  expect(stderr).toMatch('Warning: RT prices are hourly');
});

test('explain goes from the total down to an interval', () => {
  const desk = stockedDesk();
  const explain = (...flags) =>
    desk.cli('explain', desk.write('study.json', study), '--proposal', 'joint-2022', ...flags)
      .stdout;
  expect(explain()).toMatch(/load +\$342,000.00 +\$480,000.00 +\$138,000.00/);
  expect(
    explain('--position', 'load', '--line', 'balancing-energy', '--interval', '2024-06-03T12:30'),
  ).toMatch(
    /\(10 MW − 0 MW\) × \$850.00 × 1 h +\$8,500.00 +\$11,500.00 +uncapped RT LMP \$2,000.00.*24-hour average/s,
  );
});

test('bad input exits with 2 and one message that names the place, and changes nothing', () => {
  const desk = stockedDesk();
  const before = desk.json('series');
  const attempts = [
    [['run', desk.path('absent.json')], /absent.json: there is no such file/],
    [
      ['run', desk.write('torn.json', '{"version": 1,\n"period": }')],
      /torn.json: Not valid JSON at line 2, column 11/,
    ],
    [['run', desk.write('key.json', { ...study, perod: 1 })], /key.json: perod: Unknown key/],
    [
      [
        'run',
        desk.write('gap.json', { ...study, period: { from: '2024-06-03', to: '2024-06-04' } }),
      ],
      /gap.json: positions\[0\].node: NODE 1 RT LMP is missing for 24/,
    ],
    [['explain', desk.write('study.json', study), '--line', 'swop'], /Did you mean "swap"/],
    [['run'], /missing required argument/],
    [['rnu'], /Did you mean run/],
  ];
  for (const [args, message] of attempts) {
    const { status, stdout, stderr } = desk.cli(...args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  }
  expect(desk.json('series')).toEqual(before);
});

test("a name cannot send control codes to the user's terminal", () => {
  const desk = stockedDesk();
  expect(
    desk.cli('run', desk.write('study.json', { ...study, name: 'a\u001B[2Jb' })).stdout,
  ).toMatch(/^a\uFFFD\[2Jb/);
});
