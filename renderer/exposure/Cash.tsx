import { formatCents, parseCents, sumCents } from '../../core/money/units.ts';
import { dollars } from '../../core/money/words.ts';
import type { Selection } from '../../core/report/explain.ts';
import type {
  Cash as CashFacts,
  CashSpan,
  EvaluatedProposal,
  Report,
} from '../../core/report/types.ts';
import { formatDay } from '../../core/time/day.ts';
import { Zone } from '../../core/time/zone.ts';
import { goToProblem } from '../app/problems.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import type { Draft } from '../study/store.ts';
import { Section } from '../ui/layout.tsx';
import { AMOUNT_PX, amountColumn, explains, proposalColumn } from './cells.tsx';
import { daysWords, localTime, trippedOf } from './results.ts';

type Week = CashFacts['weeks'][number];

const WORST = {
  worstDay: 'Worst day',
  worstWeek: 'Worst week',
  worstThreeWeeks: 'Worst three weeks',
};

const daysOf = (proposal: string, { from, to }: Omit<CashSpan, 'net'>): Selection => ({
  proposal,
  day: from,
  through: to === from ? undefined : to,
});

function strainColumns({
  proposals: [statusQuo],
  timeZone,
  period,
}: Report): Column<EvaluatedProposal>[] {
  const { normalYearCost, liquidityRunsOutAt } = statusQuo.cash;
  const yearColumn: Column<EvaluatedProposal> = {
    key: 'year',
    header: 'Year’s cost spent in',
    unit: 'days',
    help: 'A normal year’s cost, divided by the worst day’s.',
    type: 'number',
    width: 120,
    get: ({ cash }) => cash.daysToSpendNormalYear ?? '',
    onOpen: explains(({ id, cash }) => daysOf(id, cash.worstDay)),
  };
  const liquidityColumn: Column<EvaluatedProposal> = {
    key: 'liquidity',
    header: 'Liquidity runs out',
    width: 140,
    get: ({ cash: { liquidityRunsOutAt: at } }) => (at ? localTime(at, timeZone) : 'It lasts'),
    onOpen: explains(({ id, cash: { liquidityRunsOutAt: at } }) => {
      const to = at ? formatDay(Zone.named(timeZone).dayOf(Date.parse(at) - 1)) : period.to;
      return daysOf(id, { from: period.from, to });
    }),
  };
  return [
    proposalColumn((row) => row),
    ...(Object.keys(WORST) as (keyof typeof WORST)[]).map((key) =>
      amountColumn<EvaluatedProposal>({
        key,
        header: WORST[key],
        sense: 'cost',
        width: AMOUNT_PX,
        get: ({ cash }) => cash[key].net,
        onOpen: explains(({ id, cash }) => daysOf(id, cash[key])),
      }),
    ),
    ...(normalYearCost === undefined ? [] : [yearColumn]),
    ...(liquidityRunsOutAt === undefined ? [] : [liquidityColumn]),
  ];
}

function weekColumns(proposal: string): Column<Week>[] {
  const amounts = (key: 'billed' | 'outside' | 'net', header: string) =>
    amountColumn<Week>({
      key,
      header,
      sense: 'cost',
      get: (week) => week[key],
      onOpen: explains((week) => ({
        ...daysOf(proposal, week),
        billed: key === 'net' ? undefined : key === 'billed',
      })),
    });
  return [
    { key: 'days', header: 'Days', get: daysWords },
    amounts('billed', 'On PJM’s bill'),
    amounts('outside', 'Settled outside it'),
    amounts('net', 'Net'),
  ];
}

export function Cash({
  report,
  study,
  result,
}: {
  report: Report;
  study: Draft;
  result: EvaluatedProposal;
}) {
  const { weeks, normalYearCost, worstDay, worstWeek, worstThreeWeeks } = result.cash;
  const liquidity = study.cash?.liquidity;
  const total = (key: 'billed' | 'outside') =>
    formatCents(sumCents(weeks.map((week) => parseCents(week[key]))));
  const whole = {
    ...report.period,
    billed: total('billed'),
    outside: total('outside'),
    net: result.net,
  };
  return (
    <>
      <Section title="Cash">
        <Sheet
          label="Cash strain"
          columns={strainColumns(report)}
          rows={[report.proposals[0], ...trippedOf(report)]}
        />
        <p className="muted">
          Under {result.name} the worst day is {daysWords(worstDay)}, the worst week{' '}
          {daysWords(worstWeek)}, and the worst three weeks {daysWords(worstThreeWeeks)}.{' '}
          {normalYearCost !== undefined && `A normal year costs ${dollars(normalYearCost)}. `}
          {liquidity !== undefined && `Liquidity is ${dollars(String(liquidity))}. `}
          <button className="link screen-only" onClick={() => goToProblem(['cash', 'liquidity'])}>
            {liquidity === undefined
              ? 'Enter your liquidity to see when it runs out'
              : 'Change these'}
          </button>
        </p>
      </Section>
      <Section
        title={`Cash by week under ${result.name}`}
        note="Weeks run from Sunday to Saturday."
      >
        <Sheet
          label="Cash by week"
          columns={weekColumns(result.id)}
          rows={weeks}
          totals={[whole]}
        />
      </Section>
    </>
  );
}
