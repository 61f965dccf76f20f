import { describe, expect, test } from 'vitest';
import { explain } from '../../../core/report/explain.ts';
import { lmp, report, run, runs } from '../../support/market.ts';

// From Friday 7 June 2024. The Joint package trips at noon on the Saturday.
const FROM = '2024-06-07';
const series = [
  lmp(
    'rt',
    FROM,
    runs([
      [24, 0],
      [24, 2000],
      [24 * 22, 10],
    ]),
  ),
  lmp('da', FROM, runs([[24 * 24, 10]])),
];
const study = {
  period: { from: FROM, to: '2024-06-30' },
  proposals: ['joint-2022', 'pjm-2021-8000-12h'],
  positions: [
    { id: 'city', book: 'Retail', kind: 'load', node: '1', daMw: 90, rtMw: 100 },
    {
      id: 'hedge',
      book: 'Retail',
      kind: 'swap',
      node: '1',
      side: 'buy',
      mw: 4,
      price: 10,
      index: 'rt',
    },
    { id: 'wind', book: 'Plant', kind: 'generator', node: '1', daMw: 0, rtMw: 5 },
  ],
};

test('the headline is the answer in a sentence', () => {
  expect(report(study, series).headline).toBe(
    'Joint package trips 8 Jun 2024 12:00 and saves this book $13,800.00.',
  );
});

test('books have subtotals, the lines that moved, and a stance in words', () => {
  const { books } = report(study, series).proposals[1];
  expect(books).toMatchObject([
    {
      name: 'Retail',
      saving: '82800.00',
      lineSavings: { 'balancing-energy': '138000.00', swap: '-55200.00' },
      stance: { side: 'short' },
    },
    {
      name: 'Plant',
      saving: '-69000.00',
      summary:
        'Plant is long 780 MWh in RT while the breaker is on, and ends up $69,000.00 worse off.',
    },
  ]);
});

describe('cash', () => {
  const cashOf = (cash) =>
    report({ ...study, cash }, series)
      .proposals.slice(0, 2)
      .map((proposal) => proposal.cash);

  test("weeks keep PJM's bill apart from what settles outside it", () => {
    const [{ weeks, worstDay, worstWeek, worstThreeWeeks }] = cashOf({});
    expect(weeks.map(({ from }) => from)).toEqual([
      FROM,
      '2024-06-09',
      '2024-06-16',
      '2024-06-23',
      '2024-06-30',
    ]);
    expect(weeks[0]).toEqual({
      from: FROM,
      to: '2024-06-08',
      billed: '283200.00',
      outside: '-190080.00',
      net: '93120.00',
    });
    expect(worstDay).toEqual({ from: '2024-06-08', to: '2024-06-08', net: '70560.00' });
    expect(worstWeek).toEqual({ from: '2024-06-08', to: '2024-06-14', net: '207360.00' });
    expect(worstThreeWeeks.to).toBe('2024-06-28');
  });

  test('liquidity runs out later under the cap, to the five minutes', () => {
    // $22,560 goes on the first day. Then $2,940 an hour, or $1,790 once capped.
    expect(
      cashOf({ liquidity: 22_560 + 2940 * 13 }).map((cash) => cash.liquidityRunsOutAt),
    ).toEqual(['2024-06-08T17:05:00Z', '2024-06-08T17:40:00Z']);
    expect(cashOf({ liquidity: 1e9 })[0].liquidityRunsOutAt).toBeNull();
  });
});

describe('explain', () => {
  const ask = (selection) => explain(run(study, series), { proposal: 'joint-2022', ...selection });

  test('a total leads down to the formula, the prices and the activation', () => {
    const position = ask({}).parts[0];
    const line = ask(position.selection).parts[1];
    const day = ask(line.selection).parts[1];
    expect([position.label, line.label, day.label, day.saving]).toEqual([
      'city',
      'Balancing energy',
      '8 Jun 2024',
      '138000.00',
    ]);

    const { rule, day: detail } = ask(day.selection);
    expect(rule).toEqual(['Amount per interval = (RT MW − DA MW) × RT LMP × hours']);
    expect(detail.intervals[11].activations).toEqual([]);
    expect(detail.intervals[12]).toMatchObject({
      terms: [
        { formula: '(100 MW − 90 MW) × $850.00 × 1 h', amount: '8500.00', statusQuo: '20000.00' },
      ],
      inputs: [{ value: '100' }, { value: '90' }, { value: '850.00', uncapped: '2000.00' }],
      activations: [{ start: '2024-06-08T16:00:00Z', trigger: '24-hour average' }],
    });
  });

  test('a book, a line and a run of days narrow it', () => {
    const { amount, parts } = ask({
      book: 'Retail',
      line: 'swap',
      day: FROM,
      through: '2024-06-08',
    });
    expect([amount, parts.map(({ label }) => label)]).toEqual(['-134880.00', ['hedge']]);
  });

  test.each([
    [{ proposal: 'joint' }, 'Did you mean "joint-2022"?'],
    [{ proposal: 'pjm-2021-8000-12h' }, 'has no amounts'],
    [{ position: 'citty' }, 'Did you mean "city"?'],
    [{ position: 'city', line: 'swap' }, 'city has no line "swap"'],
    [{ day: '2024-07-01' }, 'outside the period'],
  ])('%j is refused', (selection, message) => {
    expect(() => ask(selection)).toThrow(message);
  });
});
