import { toFixed } from '../../core/money/fraction.ts';
import { defaultChargeRate, stopLossLimit } from '../../core/settlement/capacity.ts';
import { mwField as ucapSchema, rateField } from '../../core/study/fields.ts';
import { groupThousands } from '../../core/text.ts';
import type { Column } from '../sheet/types.ts';
import { problemAt, useProblems } from '../study/report.ts';
import { useDraft } from '../study/store.ts';
import { Field } from '../ui/Field.tsx';
import { Section } from '../ui/layout.tsx';
import { asEntry, asText, entriesIn, type Entry, isEntry, withValue } from './entries.ts';
import { moneyField, mwField, numberField, optional, SPAN_FIELDS } from './fields.ts';
import { usePositions } from './PositionSheet.tsx';
import { StudySheet } from './StudySheet.tsx';
import { setStudyValue } from './view.ts';

/** What a blank cell comes to, once the figures that it follows from are valid. */
const derived = (from: (cp: { ucapMw: string; netCone: string }) => string) => (unit: Entry) => {
  const ucapMw = ucapSchema.safeParse(asEntry(unit.cp).ucapMw, { jitless: true }).data;
  const netCone = rateField.safeParse(asEntry(unit.cp).netCone, { jitless: true }).data;
  return ucapMw && netCone ? groupThousands(from({ ucapMw, netCone })) : '';
};

const GENERATOR_COLUMN: Column<Entry> = {
  key: 'id',
  header: 'Generator',
  aliases: ['Name', 'Unit'],
  identifies: true,
  get: ({ id }) => asText(id),
  problem: ({ kind, cp }) =>
    kind === 'load' && cp !== undefined ? 'Load is not assessed. Clear this row.' : undefined,
};

const COMMITMENT_FIELDS = [
  numberField('cp.ucapMw', 'Committed UCAP', 'MW', {
    ...optional(({ cp }) => (cp === undefined ? 'not committed' : '')),
    width: 112,
    aliases: ['UCAP', 'UCAP MW'],
  }),
  moneyField('cp.netCone', 'Net CONE', '$/MW-day', {
    width: 100,
    ...optional('', 'In installed-capacity terms.'),
  }),
  moneyField(
    'cp.chargeRate',
    'Charge rate',
    '$/MW per interval',
    optional(
      derived(({ netCone }) => defaultChargeRate(netCone)),
      'Per five-minute interval. If blank: Net CONE × 365 ÷ 30 ÷ 12.',
    ),
  ),
  moneyField('cp.stopLoss', 'Stop-loss', '$ per delivery year', {
    ...optional(
      derived((cp) => toFixed(stopLossLimit(cp), 2)),
      'If blank: 1.5 × Net CONE × 365 × UCAP.',
    ),
  }),
  moneyField(
    'cp.chargesToDate',
    'Charges to date',
    '$',
    optional('', "Already charged in the period's first delivery year."),
  ),
  mwField('cp.excusedMw', 'Excused', optional('', 'MW that count as delivered.')),
];

const WINDOW_FIELDS = [
  ...SPAN_FIELDS,
  numberField('balancingRatio', 'Balancing ratio', '0 to 1'),
  moneyField(
    'bonusRate',
    'Bonus rate',
    '$/MW per interval',
    optional('', 'For a stated bonus. If blank, no bonus is paid.'),
  ),
  moneyField(
    'marketCharges',
    'Rest of market: charges',
    '$ per interval',
    optional('', 'For a pooled bonus: what is collected from units outside this study.'),
  ),
  numberField(
    'marketBonusMw',
    'Rest of market: bonus',
    'MW',
    optional('', 'For a pooled bonus: the bonus MW of units outside this study.'),
  ),
];

const BONUS_POOLS = [
  ['stated', "Stated: each window's bonus rate"],
  ['study', 'Pooled: collected charges ÷ all bonus MW'],
] as const;

const isAssessable = ({ kind, cp }: Entry) => kind === 'generator' || cp !== undefined;

/** A row with nothing in it is a generator with no commitment. */
function withoutEmptyCommitment(unit: Entry): Entry {
  const isEmpty = isEntry(unit.cp) && Object.keys(unit.cp).length === 0;
  return isEmpty ? (withValue(unit, ['cp'], undefined) as Entry) : unit;
}

export function CapacityTab() {
  const { assessments, bonusPool = 'stated' } = useDraft();
  const { rows, pathOf, onChange } = usePositions('energy', isAssessable);
  const problem = problemAt(useProblems(), ['bonusPool']);
  const pool = asText(bonusPool);
  return (
    <>
      <Section
        title="Commitments"
        note="One row for each generator. No breaker caps these charges."
      >
        <StudySheet
          label="Commitments"
          leading={[GENERATOR_COLUMN]}
          fields={COMMITMENT_FIELDS}
          rows={rows}
          pathOf={pathOf}
          onChange={(units, undoKey) => onChange(units.map(withoutEmptyCommitment), undoKey)}
          visibleRows={6}
          empty="Add a generator under Load and generation first."
        />
      </Section>
      <Section title="Assessment windows" note="When PJM assesses performance, by five minutes.">
        <StudySheet
          label="Assessment windows"
          fields={WINDOW_FIELDS}
          rows={entriesIn(assessments)}
          pathOf={(index) => ['assessments', index]}
          onChange={(windows) => setStudyValue(['assessments'], windows)}
          newRow={() => ({ from: '', to: '', balancingRatio: '' })}
          visibleRows={6}
        />
        <Field
          label="Bonus"
          value={pool}
          choices={BONUS_POOLS.some(([key]) => key === pool) ? BONUS_POOLS : [pool, ...BONUS_POOLS]}
          problem={problem}
          onChange={(chosen) => setStudyValue(['bonusPool'], chosen)}
        />
      </Section>
    </>
  );
}
