import { parseCents } from '../../core/money/units.ts';
import type { Selection } from '../../core/report/explain.ts';
import type {
  Amounts,
  EvaluatedProposal,
  ProposalResult,
  Report,
} from '../../core/report/types.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { Section } from '../ui/layout.tsx';
import { AMOUNT_PX, amountColumn, explains, proposalColumn } from './cells.tsx';
import { firstTrip, isEvaluated, localTime, ranked, spanOf, trippedOf } from './results.ts';
import { periodOf, showOnTimeline } from './view.ts';

function outcomeWords(result: ProposalResult, report: Report): string {
  if (!isEvaluated(result)) return 'Cannot be evaluated';
  if (result.status === 'baseline') return 'No breaker';
  const trip = firstTrip(result);
  // A count of hours above a level stays at nought however near the price comes.
  const reached = result.closest?.percent ?? 0;
  if (!trip) return Number(reached) > 0 ? `No trip: reaches ${reached}% of trigger` : 'No trip';
  const isEarlier = Date.parse(trip.trippedAt) < periodOf(report).start;
  const verb = isEarlier ? 'On since' : trip.trigger === 'invoked' ? 'Invoked' : 'Trips';
  return `${verb} ${localTime(trip.trippedAt, report.timeZone)}`;
}

function showOutcome(result: ProposalResult, report: Report): void {
  const trip = firstTrip(result);
  const closest = isEvaluated(result) ? result.closest : undefined;
  if (trip) showOnTimeline(result.id, spanOf(trip, periodOf(report)));
  else if (closest) {
    const at = Date.parse(closest.at);
    showOnTimeline(result.id, { start: at, end: at }, closest.market);
  }
}

function rankingColumns(report: Report): Column<ProposalResult>[] {
  const savings = report.proposals.filter(isEvaluated).map(({ saving }) => parseCents(saving));
  const rankOf = ({ saving }: Amounts) => savings.filter((s) => s > parseCents(saving)).length + 1;
  const settled = (result: ProposalResult) => (isEvaluated(result) ? result : undefined);
  const onOpen = explains((row: ProposalResult) => settled(row) && { proposal: row.id });
  const name = proposalColumn((row: ProposalResult) => row);
  const outcome: Column<ProposalResult> = {
    key: 'outcome',
    header: 'Outcome',
    help: 'Click, or press Enter, to see it on the timeline.',
    width: 250,
    get: (row) => outcomeWords(row, report),
    onOpen: (row) => showOutcome(row, report),
  };
  if (report.positions.length === 0) return [name, outcome];
  return [
    {
      key: 'rank',
      header: 'Rank',
      type: 'number',
      width: 64,
      get: (row) => (isEvaluated(row) ? String(rankOf(row)) : ''),
    },
    name,
    outcome,
    amountColumn({
      key: 'net',
      header: 'Net',
      sense: 'cost',
      width: AMOUNT_PX,
      onOpen,
      get: (row) => settled(row)?.net,
    }),
    amountColumn({
      key: 'saving',
      header: 'Against the status quo',
      sense: 'saving',
      width: AMOUNT_PX,
      onOpen,
      get: (row) => settled(row)?.saving,
    }),
  ];
}

/** A position, a book or the whole study. */
interface Holder {
  name: string;
  detail: string;
  keys: Partial<Selection>;
  under: (result: EvaluatedProposal) => Amounts;
}

const WHOLE: Holder = { name: 'Total', detail: '', keys: {}, under: (result) => result };

function holderColumns(report: Report, header: string, detail: string): Column<Holder>[] {
  const [statusQuo] = report.proposals;
  const onOpen = ({ id }: EvaluatedProposal) =>
    explains(({ keys }: Holder) => ({ proposal: id, ...keys }));
  return [
    { key: 'name', header, fitsText: true, get: (row) => row.name },
    { key: 'detail', header: detail, get: (row) => row.detail },
    amountColumn({
      key: 'net',
      header: 'Status quo net',
      sense: 'cost',
      width: AMOUNT_PX,
      get: (row) => row.under(statusQuo).net,
      onOpen: onOpen(statusQuo),
    }),
    ...trippedOf(report).map((result, i) =>
      amountColumn<Holder>({
        key: `saving-${i}`,
        header: result.name,
        sense: 'saving',
        width: AMOUNT_PX,
        get: (row) => row.under(result).saving,
        onOpen: onOpen(result),
      }),
    ),
  ];
}

export function ByPosition({ report }: { report: Report }) {
  const { books } = report.proposals[0];
  const hasBooks = books.length > 1;
  const positions = report.positions.map(({ id, book, kind, coveragePercent }, i): Holder => ({
    name: Number(coveragePercent) < 100 ? `${id} (${coveragePercent}% priced)` : id,
    detail: hasBooks ? book : kind,
    keys: { position: id },
    under: (result) => result.positions[i]!,
  }));
  const subtotals = books.map(({ name }, i): Holder => ({
    name,
    detail: String(report.positions.filter(({ book }) => book === name).length),
    keys: { book: name },
    under: (result) => result.books[i]!,
  }));
  return (
    <Section
      title="By position"
      note="A proposal that does not trip changes nothing, and is left out."
    >
      <Sheet
        label="Saving by position"
        columns={holderColumns(report, 'Position', hasBooks ? 'Book' : 'Kind')}
        rows={positions}
        totals={[WHOLE]}
      />
      {hasBooks && (
        <Sheet
          label="Subtotals by book"
          columns={holderColumns(report, 'Book subtotal', 'Positions')}
          rows={subtotals}
        />
      )}
    </Section>
  );
}

export function Comparison({ report }: { report: Report }) {
  const rows = ranked(report);
  const hasPositions = report.positions.length > 0;
  const untripped = rows.filter(
    ({ status }) => status === 'not-tripped' || status === 'not-evaluable',
  );
  return (
    <Section
      title="Ranking"
      note={
        hasPositions && (
          <span className="screen-only">Click any amount to see where it comes from.</span>
        )
      }
    >
      <Sheet label="Ranking of proposals" columns={rankingColumns(report)} rows={rows} />
      {untripped.length > 0 && (
        <ul className="muted">
          {untripped.map(({ id, summary }) => (
            <li key={id}>{summary}</li>
          ))}
        </ul>
      )}
    </Section>
  );
}
