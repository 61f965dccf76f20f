import { STATUS_QUO } from '../../core/breakers/proposals.ts';
import { dollars } from '../../core/money/words.ts';
import type { CapacityFacts, LineAmounts, Report } from '../../core/report/types.ts';
import type { LineName } from '../../core/settlement/line.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { Section } from '../ui/layout.tsx';
import { amountColumn, explains } from './cells.tsx';
import { localTime } from './results.ts';

interface Unit extends CapacityFacts {
  id: string;
  lines: LineAmounts;
}

type UnitYear = CapacityFacts['stopLosses'][number] & { id: string };

const explainsLine = (line: LineName) =>
  explains(({ id }: Unit) => ({ proposal: STATUS_QUO, position: id, line }));

function moneyColumn<Row>(key: string, header: string, get: (row: Row) => string): Column<Row> {
  return { key, header, type: 'money', get, render: (row) => dollars(get(row)) };
}

const UNIT_COLUMNS: Column<Unit>[] = [
  { key: 'id', header: 'Generator', get: (row) => row.id },
  {
    ...moneyColumn('rate', 'Charge rate per MW-interval', (row) => row.chargeRate),
    onOpen: explainsLine('cp-charge'),
  },
  ...(['cp-charge', 'cp-bonus'] as const).map((line) =>
    amountColumn<Unit>({
      key: line,
      header: line === 'cp-charge' ? 'Charges' : 'Bonus',
      sense: 'cost',
      get: (row) => row.lines[line] ?? '0.00',
      onOpen: explainsLine(line),
    }),
  ),
  {
    ...moneyColumn('lost', 'Bonus lost to stop-losses', (row) => row.bonusLostToStopLoss ?? '0.00'),
    help: 'With a pooled bonus, a unit that reaches its stop-loss pays in less for the others.',
    onOpen: explainsLine('cp-bonus'),
  },
];

function yearColumns({ timeZone, period }: Report): Column<UnitYear>[] {
  const onOpen = explains(({ id, deliveryYear }: UnitYear) => {
    const year = Number.parseInt(deliveryYear);
    const day = [`${year}-06-01`, period.from].sort()[1];
    const through = [`${year + 1}-05-31`, period.to].sort()[0];
    return { proposal: STATUS_QUO, position: id, line: 'cp-charge', day, through };
  });
  const columns: Column<UnitYear>[] = [
    { key: 'id', header: 'Generator', get: (row) => row.id },
    { key: 'year', header: 'Delivery year', width: 110, get: (row) => row.deliveryYear },
    moneyColumn('limit', 'Stop-loss', (row) => row.limit),
    moneyColumn('before', 'Charged before', (row) => row.chargesToDate),
    moneyColumn('charged', 'Charged in the period', (row) => row.charged),
    {
      key: 'reached',
      header: 'Stop-loss reached',
      get: ({ reachedAt }) => (reachedAt ? localTime(reachedAt, timeZone) : 'Not reached'),
    },
  ];
  return columns.map((column) => ({ ...column, onOpen }));
}

export function Capacity({ report }: { report: Report }) {
  const units = report.positions.flatMap(({ id, capacity }, i): Unit[] =>
    capacity ? [{ id, ...capacity, lines: report.proposals[0].positions[i]!.lines }] : [],
  );
  const years = units.flatMap(({ id, stopLosses }) => stopLosses.map((year) => ({ id, ...year })));
  return (
    <Section
      title="Capacity Performance"
      note="No breaker caps these: they are the same under every proposal."
    >
      <Sheet label="Capacity Performance" columns={UNIT_COLUMNS} rows={units} />
      {years.length > 0 && <Sheet label="Stop-losses" columns={yearColumns(report)} rows={years} />}
    </Section>
  );
}
