import { SUBSTITUTION_RULES } from '../../core/prices/suspension.ts';
import type { ProposalResult, Report, SeriesUse } from '../../core/report/types.ts';
import { listOf } from '../../core/text.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { Section } from '../ui/layout.tsx';

const SERIES_COLUMNS: Column<SeriesUse>[] = [
  { key: 'label', header: 'Series', width: 300, get: (row) => row.label },
  {
    key: 'minutes',
    header: 'Interval',
    unit: 'minutes',
    type: 'number',
    width: 80,
    get: (row) => String(row.minutes),
  },
  {
    key: 'coverage',
    header: 'Coverage',
    unit: '%',
    type: 'number',
    width: 90,
    get: (row) => row.coveragePercent,
  },
  {
    key: 'substituted',
    header: 'Missing prices replaced by',
    get: (row) =>
      listOf([...new Set(row.substitutions.map(({ rule }) => SUBSTITUTION_RULES[rule]))]),
  },
];

function Sentences({ items, className }: { items: readonly string[]; className?: string }) {
  return (
    <ul className={`sentences ${className ?? ''}`}>
      {items.map((text, i) => (
        <li key={i}>{text}</li>
      ))}
    </ul>
  );
}

/** What the numbers rest on. */
export function Basis({ report, result }: { report: Report; result: ProposalResult }) {
  const { warnings, series, assumptions } = report;
  const clauses = result.description.map(({ text, provenance }) => `${text} (${provenance})`);
  return (
    <>
      {warnings.length > 0 && (
        <Section title="Warnings">
          <Sentences items={warnings} className="banner warning" />
        </Section>
      )}
      {clauses.length > 0 && (
        <Section title={`How ${result.name} works`}>
          <Sentences items={clauses} />
        </Section>
      )}
      {series.length > 0 && (
        <Section title="Series used">
          <Sheet label="Series used" columns={SERIES_COLUMNS} rows={series} />
        </Section>
      )}
      <Section title="Assumptions">
        <Sentences items={assumptions} />
      </Section>
    </>
  );
}
