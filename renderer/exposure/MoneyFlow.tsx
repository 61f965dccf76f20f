import { useState } from 'react';
import { stanceWords } from '../../core/report/sentences.ts';
import type { EvaluatedProposal, ProposalResult, Report } from '../../core/report/types.ts';
import { LINE_NAMES, LINES } from '../../core/settlement/line.ts';
import { Chart } from '../chart/Chart.tsx';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { Section } from '../ui/layout.tsx';
import { labelled } from './labels.tsx';
import { AMOUNT_PX, amountColumn, explains } from './cells.tsx';
import { explainNumber } from './explaining.ts';
import { flowFigure } from './flow-figure.ts';
import { flowsOf, type Party } from './flows.ts';

function partiesOf({ books, positions }: EvaluatedProposal, by: string): Party[] {
  return by === 'book'
    ? books.map((book) => ({ ...book, keys: { book: book.name } }))
    : positions.map((own) => ({ ...own, name: own.id, keys: { position: own.id } }));
}

function partyColumns({ id: proposal }: EvaluatedProposal, parties: Party[]): Column<Party>[] {
  const onOpen = explains(({ keys }: Party) => ({ proposal, ...keys }));
  return [
    { key: 'name', header: 'Who', get: (row) => row.name },
    {
      key: 'stance',
      header: 'In RT while it is on',
      help: 'Short pays more as RT prices rise, and so gains from a breaker. Long loses.',
      width: 195,
      get: ({ stance }) => (stance ? stanceWords(stance) : ''),
      onOpen,
    },
    amountColumn({
      key: 'saving',
      header: 'In all',
      sense: 'saving',
      width: AMOUNT_PX,
      get: (row) => row.saving,
      onOpen,
    }),
    ...LINE_NAMES.filter((line) => parties.some(({ lineSavings }) => line in lineSavings)).map(
      (line) =>
        amountColumn<Party>({
          key: line,
          header: LINES[line].label,
          sense: 'saving',
          width: AMOUNT_PX,
          get: (row) => row.lineSavings[line],
          onOpen: explains(({ keys, lineSavings }) =>
            line in lineSavings ? { proposal, line, ...keys } : undefined,
          ),
        }),
    ),
  ];
}

function Flows({ report, result }: { report: Report; result: EvaluatedProposal }) {
  const [choice, setChoice] = useState('book');
  const hasBooks = result.books.length > 1;
  const by = hasBooks ? choice : 'position';
  const parties = partiesOf(result, by);
  const flows = flowsOf(parties);
  const title = `Who is worse and better off under ${result.name}`;
  return (
    <Section
      title="Money flow"
      actions={
        hasBooks && (
          <select
            aria-label="Money flow between"
            value={by}
            onChange={(event) => setChoice(event.target.value)}
          >
            <option value="book">By book</option>
            <option value="position">By position</option>
          </select>
        )
      }
    >
      <ul>
        {result.books.map(({ name, summary }) => (
          <li key={name}>{summary}</li>
        ))}
      </ul>
      {flows.length > 0 && (
        <Chart
          label={labelled(title, report)}
          title={title}
          onClick={({ trace }) => {
            const { party, line } = flows[trace]!;
            explainNumber({ proposal: result.id, line, ...party.keys });
          }}
          {...flowFigure(flows)}
        />
      )}
      <Sheet label="Money flow by line" columns={partyColumns(result, parties)} rows={parties} />
    </Section>
  );
}

export function MoneyFlow({ report, result }: { report: Report; result: ProposalResult }) {
  if (result.status === 'tripped') return <Flows report={report} result={result} />;
  return (
    <Section title="Money flow">
      <p className="muted">
        {result.status === 'not-evaluable'
          ? result.summary
          : `No money moves under ${result.name}.`}{' '}
        <span className="screen-only">
          Choose a proposal that trips to see who gains and who pays.
        </span>
      </p>
    </Section>
  );
}
