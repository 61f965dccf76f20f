import { NORMAL_PRICE } from '../../core/report/cash.ts';
import {
  baseTripWords,
  figureOf,
  RISK_FIGURES,
  swapWords,
} from '../../core/scenarios/result-words.ts';
import type { PathRow, ProposalRisk, RiskResult } from '../../core/scenarios/results.ts';
import { listOf } from '../../core/text.ts';
import { PJM_ZONE, Zone } from '../../core/time/zone.ts';
import { proposalColumn } from '../exposure/cells.tsx';
import { labelled } from '../exposure/labels.tsx';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { type Draft, editStudy } from '../study/store.ts';
import { Banner, Section } from '../ui/layout.tsx';
import { openAsStudy } from './analysis.ts';
import { Notes } from './AnalysisFrame.tsx';
import { briefDollars, measureColumn, measureWords, openColumn, textColumn } from './columns.tsx';
import { RiskCharts } from './RiskCharts.tsx';

type Figure = (typeof RISK_FIGURES)[number];

function figureColumn(proposal: ProposalRisk): Column<Figure> {
  return {
    key: `under ${proposal.id}`,
    header: proposal.name,
    type: 'number',
    width: 218,
    get: ({ key }) => figureOf(proposal, key)?.value ?? '',
    savedBeside: (['low', 'high'] as const).map((end) =>
      textColumn<Figure>(
        `${proposal.name}, 95% interval ${end}`,
        ({ key }) => figureOf(proposal, key)?.[end] ?? '',
        { type: 'number' },
      ),
    ),
    render({ key, unit }) {
      const estimate = figureOf(proposal, key);
      const show = (value: string) => (unit === '%' ? `${value}%` : briefDollars(value));
      return (
        estimate && (
          <span className="estimate">
            <span>{show(estimate.value)}</span>{' '}
            <small className="muted">
              {show(estimate.low)} to {show(estimate.high)}
            </small>
          </span>
        )
      );
    },
  };
}

function summaryOf({ proposals: [statusQuo, ...others] }: RiskResult): string {
  const cost = ({ cvar95 }: ProposalRisk) => measureWords(cvar95.value, 'net');
  const under = others.map((each) => `${cost(each)} under ${each.name}`);
  return `The worst 5% of paths average ${listOf([`${cost(statusQuo!)} under the status quo`, ...under.slice(0, 3)])}.`;
}

const swapColumns = (level: number) => [
  proposalColumn<ProposalRisk>((row) => row),
  textColumn<ProposalRisk>('Best volume', ({ swap }) => swapWords(swap)),
  textColumn<ProposalRisk>('At', ({ swap }) => swap.price, {
    type: 'money',
    unit: '$/MWh',
    width: 120,
  }),
  measureColumn<ProposalRisk>(
    'net',
    { key: 'before', header: `CVaR ${level}% without it` },
    ({ swap }) => swap.cvarBefore,
  ),
  measureColumn<ProposalRisk>('net', { key: 'after', header: 'With it' }, ({ swap }) => swap.cvar),
];

function pathColumns({ proposals }: RiskResult, zone: Zone, open: (path: number) => void) {
  const count = { type: 'number', width: 80 } as const;
  return [
    openColumn<PathRow>(({ path }) => open(path)),
    textColumn<PathRow>('Path', ({ path }) => String(path), count),
    textColumn<PathRow>(
      'Storm from',
      ({ storm }) => (storm ? zone.format(Date.parse(storm.from)) : ''),
      { type: 'instant', width: 150 },
    ),
    textColumn<PathRow>('Hours', ({ storm }) => storm?.hours ?? '', count),
    textColumn<PathRow>('Price', ({ storm }) => storm?.price ?? '', {
      ...count,
      unit: '$/MWh',
      width: 120,
    }),
    textColumn<PathRow>('Outages', ({ outages }) => String(outages), { ...count, width: 90 }),
    ...proposals.map(({ id, name }, i) =>
      measureColumn<PathRow>('net', { key: `under ${id}`, header: name }, ({ nets }) => nets[i]),
    ),
  ];
}

export function RiskResults({ result, study }: { result: RiskResult; study: Draft }) {
  const { proposals, trippedWithoutStorm, notEvaluable, inputs, swapNode, paths, assumptions } =
    result;
  const open = (path: number) => openAsStudy({ study, path });
  const figures = RISK_FIGURES.filter(({ key }) => proposals.some((each) => figureOf(each, key)));
  const { index, block, level } = inputs.swap;
  return (
    <>
      <p>
        <b>{summaryOf(result)}</b>
      </p>
      {trippedWithoutStorm.length > 0 && (
        <Banner tone="warning">
          {baseTripWords(trippedWithoutStorm)}{' '}
          <button
            className="link"
            onClick={() => editStudy((draft) => void ((draft.risk ??= {}).flat = NORMAL_PRICE))}
          >
            Use a flat ${NORMAL_PRICE}
          </button>
        </Banner>
      )}
      {notEvaluable.map(({ id, name, reason }) => (
        <Banner key={id} tone="warning">
          {name} cannot be evaluated. {reason}
        </Banner>
      ))}
      <Section
        title="Net cost over the period"
        note="VaR 95% is the cost that 5% of paths exceed; CVaR 95% is their mean. Beside each: its 95% confidence interval."
      >
        <Sheet
          label={labelled('Tail risk', result)}
          columns={[
            textColumn<Figure>('Figure', ({ label }) => label, {
              width: 195,
              savedBeside: [textColumn<Figure>('Unit', ({ unit }) => unit)],
            }),
            ...proposals.map(figureColumn),
          ]}
          rows={figures}
        />
      </Section>
      <RiskCharts result={result} onPath={open} />
      <Section
        title="The swap that minimises CVaR"
        note={`One more ${block} swap on the ${index.toUpperCase()} price at ${swapNode}.`}
      >
        <Sheet
          label={labelled('Best swap', result)}
          columns={swapColumns(level)}
          rows={proposals}
        />
      </Section>
      <Section title="The costliest paths" note="The ten worst under each proposal.">
        <Sheet
          label={labelled('Costliest paths', result)}
          columns={pathColumns(result, Zone.named(study.timeZone ?? PJM_ZONE), open)}
          rows={paths}
          visibleRows={10}
        />
      </Section>
      <Notes title="Assumptions" items={assumptions} />
    </>
  );
}
