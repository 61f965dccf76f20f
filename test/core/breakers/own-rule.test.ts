import { expect, test } from 'vitest';
import { PRESETS } from '../../../core/breakers/presets.ts';
import { SAMPLE_STUDY } from '../../../core/study/sample.ts';
import { syntheticStorm } from '../../../core/prices/synthetic-storm.ts';
import { buildReport } from '../../../core/report/report.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { runStudy } from '../../../core/study/run.ts';
import { lmp, report, runs } from '../../support/market.ts';

const onStorm = (proposals) =>
  buildReport(runStudy(parseStudy({ ...SAMPLE_STUDY.study, proposals }), syntheticStorm()))
    .proposals;

test.each(PRESETS)("$id written out as a user's own rule gives the same result", (preset) => {
  const [, original, copy] = onStorm([
    preset.id,
    { id: 'copy', rule: preset.resolve({}, []).rule },
  ]);
  expect([copy.status, copy.net, copy.activations]).toEqual([
    original.status,
    original.net,
    original.activations,
  ]);
});

test('parts of different proposals combine', () => {
  const rule = {
    markets: ['rt'],
    triggers: [{ type: 'hours-above', level: 500, hours: 2, windowHours: 6 }],
    effect: { type: 'cap', cap: 100, floor: -10 },
    release: { type: 'fixed', hours: 3 },
  };
  const { proposals } = report(
    {
      period: { from: '2024-06-03', to: '2024-06-03' },
      proposals: [{ id: 'mine', rule }],
      positions: [{ id: 'l', kind: 'load', node: '1', daMw: 0, rtMw: 1 }],
    },
    [
      lmp(
        'rt',
        '2024-06-03',
        runs([
          [3, 500],
          [1, -40],
          [1, 150],
          [19, 120],
        ]),
      ),
    ],
  );
  expect(proposals[1].activations).toMatchObject([
    { start: '2024-06-03T06:00:00Z', end: '2024-06-03T09:00:00Z' },
  ]);
  expect(proposals[1].saving).toBe('420.00');
});

test('the description tells published, assumed and changed parts apart', () => {
  const [, { description }] = onStorm([
    { id: 'p', base: 'joint-2022', set: { cap: 1500, businessDays: '5.0' } },
  ]);
  const provenanceOf = (words) => description.find(({ text }) => text.includes(words)).provenance;
  expect(['$1,500/MWh', '5 business days', '13:30'].map(provenanceOf)).toEqual([
    'yours',
    'published',
    'assumed',
  ]);
});

test('the sample study is labelled synthetic, trips both families, and never changes', () => {
  const { labels, proposals } = buildReport(
    runStudy(parseStudy(SAMPLE_STUDY.study), syntheticStorm()),
  );
  expect(labels).toEqual(['Synthetic prices']);
  expect(proposals.map(({ status, saving }) => `${status} ${saving}`)).toEqual([
    'baseline 0.00',
    'tripped 33658789.57',
    'tripped 9702994.21',
    expect.stringMatching('tripped'),
  ]);
});
