import { describe, expect, test } from 'vitest';
import { memoryData } from '../../../core/prices/memory-data.ts';
import { buildReport } from '../../../core/report/report.ts';
import { eventStudy } from '../../../core/scenarios/event-study.ts';
import { findEvents } from '../../../core/scenarios/find-events.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { runStudy } from '../../../core/study/run.ts';
import { lmp, report, reserve, runs } from '../../support/market.ts';

const FROM = '2024-01-08';

describe('finding events', () => {
  const spikes = runs([
    [240, 0],
    [6, 3000],
    [474, 0],
    [12, 4000],
    [708, 0],
  ]);
  const stored = memoryData([
    lmp('rt', FROM, spikes),
    lmp('rt', FROM, runs([[1440, 30]]), { node: '2' }),
    reserve(
      'rt',
      FROM,
      runs([
        [24, 0],
        [9, 8000],
        [48, 0],
      ]),
    ),
  ]);
  const study = parseStudy({
    period: { from: '2030-01-01', to: '2030-01-01' },
    proposals: ['joint-2022', 'pjm-2021-8000-12h'],
    positions: [{ id: 'mine', kind: 'load', node: 'Elsewhere', daMw: 0, rtMw: 2 }],
  });

  test("lists trips and near misses in all of history, whatever the study's period", () => {
    const { events, nodesScanned } = findEvents(study, stored);
    expect(nodesScanned).toBe(2);
    expect(
      events.map((e) => [e.proposal.id, e.kind, e.node?.id, e.at, e.end, e.peakPercent]),
    ).toEqual([
      ['pjm-2021-8000-12h', 'near-miss', undefined, '2024-01-09T14:00:00Z', null, '75.0'],
      ['joint-2022', 'near-miss', '1', '2024-01-18T11:00:00Z', null, '75.0'],
      ['joint-2022', 'trip', '1', '2024-02-07T11:00:00Z', '2024-02-15T05:00:00Z', '200.0'],
    ]);
    expect(findEvents(study, stored, { nearPercent: 76 }).events).toHaveLength(1);
    expect(findEvents(study, stored, { nodes: ['node 2'] }).events).toHaveLength(1);
  });

  test('an event opens as a study that trips at the same time, with the book moved to its node', () => {
    const event = findEvents(study, stored).events.at(-1);
    const { proposals } = buildReport(runStudy(eventStudy(study, event, stored), stored));
    expect(proposals[1].activations[0]).toMatchObject({ start: event.at, end: event.end });
    expect(proposals[1].positions).toMatchObject([{ id: 'mine', saving: `${6 * 2 * 3150}.00` }]);
  });

  test('reads hourly years and five-minute days of one node, each where it is stored', () => {
    const fine = lmp(
      'rt',
      '2024-06-03',
      runs(
        [
          [24, 0],
          [6, 4800],
          [18, 0],
        ],
        5,
      ),
      { minutes: 5 },
    );
    const { events } = findEvents(study, memoryData([lmp('rt', FROM, spikes), fine]), {
      nearPercent: 90,
    });
    expect(events.map(({ at }) => at)).toEqual(['2024-02-07T11:00:00Z', '2024-06-04T09:00:00Z']);
  });

  test('says which proposals have nothing to watch, and refuses an empty workspace', () => {
    const { notEvaluable } = findEvents(study, memoryData([lmp('rt', FROM, [1])]));
    expect(notEvaluable.map(({ id }) => id)).toEqual(['pjm-2021-8000-12h']);
    expect(() => findEvents(study, memoryData([]))).toThrow('no prices to scan');
  });
});

describe("other markets' presets", () => {
  const under = (proposal, prices) =>
    report(
      {
        period: { from: FROM, to: '2024-01-17' },
        proposals: [proposal],
        positions: [{ id: 'load', kind: 'load', node: '1', daMw: 0, rtMw: 1 }],
      },
      [lmp('rt', FROM, runs(prices, 5), { minutes: 5 })],
    ).proposals[1];

  test('aemo-cpt trips only above its threshold, holds prices within ±cap, and ends at 04:00', () => {
    const atThreshold = [
      [100 / 12, 13_591],
      [240 - 100 / 12, 0],
    ];
    expect(under('aemo-cpt', atThreshold).status).toBe('not-tripped');
    const { activations, saving } = under('aemo-cpt', [
      [10, 15_000],
      [1, -1000],
      [229, 0],
    ]);
    // The 91st interval passes it. At 04:00 a week later, 72 of the 120 are still in the sum.
    expect(activations).toMatchObject([
      { start: '2024-01-08T12:35:00Z', end: '2024-01-15T09:00:00Z' },
    ]);
    expect(saving).toBe(((29 / 12) * 14_700 - 700).toFixed(2));
  });

  test('ercot-epp needs 12 hours within a rolling 24, and ends after 24 calm hours', () => {
    expect(
      under('ercot-epp', [
        [6, 5000],
        [13, 0],
        [6, 5000],
        [215, 0],
      ]).status,
    ).toBe('not-tripped');
    const { activations, saving } = under('ercot-epp', [
      [6, 5000],
      [12, 0],
      [8, 5000],
      [214, 0],
    ]);
    expect(activations).toMatchObject([
      { start: '2024-01-09T05:00:00Z', end: '2024-01-10T07:00:00Z' },
    ]);
    expect(saving).toBe('6000.00');
  });
});
