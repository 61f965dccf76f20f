import { expect, test } from 'vitest';
import { checkDraft } from '../../../core/study/draft.ts';
import { decodeJsonFile } from '../../../core/study/json.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { proposeStudy } from '../../../core/study/propose.ts';
import { SAMPLE_STUDY } from '../../../core/study/sample.ts';
import { memoryData } from '../../../core/prices/memory-data.ts';
import { lmp, report, runs } from '../../support/market.ts';

const period = { from: '2024-06-03', to: '2024-06-03' };
const load = { id: 'load', kind: 'load', node: 'WESTERN HUB', daMw: 0, rtMw: 1 };
const withPosition = (change) => ({ positions: [{ ...load, ...change }] });
const changed = (set) => ({ proposals: [{ id: 'p', base: 'joint-2022', set }] });
const window = (from, to) => ({
  from: `2024-06-03T${from}`,
  to: `2024-06-03T${to}`,
  balancingRatio: 0.8,
});
const prices = [lmp('rt', period.from, runs([[24, 1]]), { node: '51288', name: 'WESTERN HUB' })];

test.each([
  [{ postions: [] }, 'postions: Unknown key "postions". Did you mean "positions"?'],
  [{ version: 2 }, 'version: This release reads version 1'],
  [{ period: { from: '2024-06-03' } }, 'period.to: Required.'],
  [{ period: { from: '2024-06-03', to: '2024-06-31' } }, 'period.to: "2024-06-31" is not a date'],
  [{ period: { from: '2024-06-03', to: '2024-06-02' } }, 'period.to: Must not be before'],
  [{ period: { from: '1980-01-01', to: '2100-01-01' } }, 'period: Over the limit of 11,000 days'],
  [
    { period: { from: '1995-01-01', to: '2025-01-01' }, positions: Array(5000).fill(load) },
    'is over the limit of 50,000,000',
  ],
  [{ timeZone: 'Eastern Time' }, 'timeZone: "Eastern Time" is not a time zone'],
  [{ gaps: 'skipp' }, 'Did you mean "skip"?'],
  [{ monitor: { rto: 'NOWHERE' } }, 'monitor.rto: Unknown node "NOWHERE". Choose WESTERN HUB.'],
  [
    { proposals: ['joint-2021'] },
    'proposals[0]: Unknown preset "joint-2021". Did you mean "joint-2022"?',
  ],
  [{ proposals: ['joint-2022', 'joint-2022'] }, 'proposals[1]: Another proposal'],
  [
    { proposals: [{ id: 'p', base: 'joint-2022', sett: {} }] },
    'proposals[0].sett: Unknown key "sett". Did you mean "set"?',
  ],
  [changed({ capp: 1 }), 'proposals[0].set.capp: Unknown key "capp". Did you mean "cap"?'],
  [changed({ cap: -1 }), 'proposals[0].set.cap: Cannot be negative'],
  [changed({ businessDays: 1.5 }), 'businessDays: Must be a whole number'],
  [
    changed({ invoke: ['2024-11-03T01:30'] }),
    'proposals[0].set.invoke[0]: 2024-11-03T01:30 is ambiguous',
  ],
  [withPosition({ kind: 'lode' }), /positions\[0\].kind: Must be "load", .* Did you mean "load"\?/],
  [
    withPosition({ node: 'Westrn hub' }),
    'positions[0].node: Unknown node "Westrn hub". Did you mean "WESTERN HUB"?',
  ],
  [withPosition({ rtMw: '12 MW' }), 'positions[0].rtMw: "12 MW" is not a number.'],
  [withPosition({ rtMw: undefined }), 'positions[0].rtMw: Required.'],
  [withPosition({ rtMw: null }), /positions\[0\].rtMw: .*null/],
  [withPosition({ rtMw: 1e7 }), 'positions[0].rtMw: Must be at most 1,000,000'],
  [
    withPosition({ rtMw: { mw: 1, exept: [] } }),
    'positions[0].rtMw.exept: Unknown key "exept". Did you mean "except"?',
  ],
  [
    withPosition({
      rtMw: { mw: 1, except: [{ from: '2024-03-10T02:30', to: '2024-03-11T00:00', mw: 0 }] },
    }),
    'positions[0].rtMw.except[0].from: 2024-03-10T02:30 does not exist',
  ],
  [
    withPosition({ rtMw: { hourly: [1, 2] } }),
    'positions[0].rtMw.hourly: A daily shape has 24 values',
  ],
  [withPosition({ rtMw: { series: 'DOM' } }), 'positions[0].rtMw.series: Unknown MW shape "DOM"'],
  [
    withPosition({ kind: 'generator', cp: { ucapMw: -5, netCone: 250 } }),
    'positions[0].cp.ucapMw: Cannot be negative',
  ],
  [{ positions: [load, load] }, 'positions[1].id: Another position is also named "load".'],
  [{ positions: Array(5001).fill(load) }, 'positions: Over the limit of 5,000 entries.'],
  [
    { assessments: [window('10:00', '12:00'), window('11:55', '13:00')] },
    'assessments[1].from: Overlaps assessments[0]',
  ],
  [{ assessments: [window('10:00', '10:00')] }, 'assessments[0].to: Must be after'],
])('bad study %# is refused by field', (change, message) => {
  expect(() => report({ period, ...change }, prices)).toThrow(message);
});

test('every bad position is reported, not just the first', () => {
  const positions = ['a', 'b'].map((id) => ({ ...load, id, node: id }));
  expect(() => report({ period, positions }, prices)).toThrow(
    /positions\[0\].node.*\npositions\[1\].node/,
  );
});

test('numbers may be text, are rounded half away from zero, and a node may be an id', () => {
  const study = {
    version: '1',
    period,
    ...withPosition({ node: 51_288, daMw: '0', rtMw: '-1.0005' }),
  };
  expect(parseStudy(study).positions[0].rtMw).toBe('-1.001');
  expect(report(study, prices).positions[0].location).toBe('WESTERN HUB');
});

test('a parsed study parses to itself', () => {
  const parsed = parseStudy(SAMPLE_STUDY.study);
  expect(parseStudy(JSON.parse(JSON.stringify(parsed)))).toEqual(parsed);
});

test('the window takes a file with a bad value, but not one with a bad structure', () => {
  expect(
    checkDraft({ period, ...withPosition({ rtMw: 'lots', daMw: undefined }) }).positions[0].rtMw,
  ).toBe('lots');
  expect(() => checkDraft({ period, positions: [7] })).toThrow('positions[0]');
  expect(() => checkDraft({ period, ...withPosition({ mw: 1 }) })).toThrow('Unknown key "mw"');
  expect(() => checkDraft({})).toThrow('period: Required.');
});

test.each([
  ['{\n  "a": [1,]\n}', 'line 2, column 11'],
  ['{"a": 1', 'ends too soon'],
  ['{"a": 1,\n"b": {"a": 1}, "a": 2}', 'The key "a" is given twice, at line 2'],
  ['['.repeat(100_000), 'Nested deeper than the limit'],
  ['  ', 'empty'],
])('bad JSON %# is refused by place', (text, message) => {
  expect(() => decodeJsonFile(Buffer.from(text))).toThrow(message);
});

test.each([
  ['\uFEFF', 'utf8'],
  ['\uFEFF', 'utf16le'],
  ['', 'utf16le'],
  ['', 'latin1'],
])('a study is read with mark %j in %s', (mark, encoding) => {
  expect(decodeJsonFile(Buffer.from(`${mark}{"name": "Café"}`, encoding))).toEqual({
    name: 'Café',
  });
});

test("a new study is proposed around the dearest day, within both markets' whole days", () => {
  const data = memoryData([
    lmp(
      'rt',
      '2024-06-01',
      runs([
        [240, 20],
        [24, 900],
        [480, 20],
      ]),
    ),
    lmp('da', '2024-06-01', runs([[24 * 14 + 1, 20]])),
  ]);
  expect(proposeStudy(data)).toMatchObject({
    period: { from: '2024-06-06', to: '2024-06-14' },
    monitor: { rto: 'NODE 1' },
  });
  expect(proposeStudy(memoryData([]))).toBeUndefined();
});

test('of two nodes with one name, the one that is stored in the period is meant', () => {
  const namesake = lmp('rt', '2023-06-03', [7], { node: 'WESTERN HUB', name: 'WESTERN HUB' });
  const study = { period, ...withPosition({ node: 'western hub' }) };
  expect(report(study, [namesake, ...prices]).proposals[0].net).toBe('24.00');
  expect(() => report(study, [{ ...prices[0], node: '9' }, ...prices])).toThrow(
    'names 2 nodes. Use an id: 9 or 51288',
  );
});

test('a study in another code page is refused, not garbled', () => {
  const cyrillic = Buffer.from('{\n"name": "\u00C7\u00E0\u00E1\u00E8"}', 'latin1');
  expect(() => decodeJsonFile(cyrillic)).toThrow('line 2, column 10 is in an unknown encoding');
});
