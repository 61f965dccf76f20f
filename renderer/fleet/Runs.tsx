import { useMemo, useState } from 'react';
import type { Prices, Product } from '../../core/fleet/prices.ts';
import type { ClearingReport } from '../../core/fleet/report.ts';
import type { PricingRun } from '../../core/fleet/words.ts';
import { type Area, areaLabel, type Market, marketLabel } from '../../core/prices/market-data.ts';
import { thin } from '../../core/prices/thin.ts';
import { floorTo, formatUtc, MINUTE_MS, type Span } from '../../core/time/instant.ts';
import { TimeChart } from '../chart/TimeChart.tsx';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { useProposalColour } from '../study/colours.ts';
import { Section } from '../ui/layout.tsx';
import { IntervalDetail } from './IntervalDetail.tsx';
import { mwColumn, priceColumn, startColumn, textColumn } from './results.tsx';

interface RunsProps {
  report: ClearingReport;
  market: Market;
  area: Area;
  proposal?: PricingRun;
}

/** `pricing` is absent while the breaker is off. */
type Row = ClearingReport['dispatchRun'][Market][number] & { pricing?: Prices<string> };

const NAMES: Record<Product, string> = {
  lmp: 'LMP',
  synchronized: 'SRMCP',
  'non-synchronized': 'NSRMCP',
  secondary: 'SecRMCP',
};
const CHART_POINTS = 600;

function columnsOf({ report, area, proposal }: RunsProps): Column<Row>[] {
  const prices = (Object.keys(NAMES) as Product[]).flatMap((product) => [
    priceColumn<Row>(`${NAMES[product]} dispatch`, (row) => row[area][product], 96),
    ...(proposal
      ? [
          priceColumn<Row>(
            `${NAMES[product]} pricing`,
            (row) => (row.pricing ?? row)[area][product],
            96,
          ),
        ]
      : []),
  ]);
  const hasUnserved = Object.values(report.dispatchRun).some((rows) =>
    rows.some((row) => Number(row.unservedMw) > 0),
  );
  return [
    startColumn(report.timeZone),
    mwColumn('RTO load', (row) => row.loadMw, 96),
    ...(hasUnserved ? [mwColumn<Row>('Unserved', (row) => row.unservedMw, 90)] : []),
    ...(proposal ? [textColumn<Row>('Breaker', (row) => (row.pricing ? 'on' : ''), 66)] : []),
    ...prices,
  ];
}

/** The dispatch run beside the pricing run, as charts and as a table, and one interval in detail. */
export function Runs(props: RunsProps) {
  const { report, market, area, proposal } = props;
  const colour = useProposalColour()(proposal?.id ?? '');
  const [zoom, setZoom] = useState<Span>();
  const [picked, setPicked] = useState<number>();
  const rows = useMemo((): Row[] => {
    const priced = new Map(proposal?.pricingRun[market].map((row) => [row.start, row]));
    return report.dispatchRun[market].map((row) => ({ ...row, pricing: priced.get(row.start) }));
  }, [report, market, proposal]);

  const [minutes, start] = [report.minutes[market], Date.parse(rows[0]!.start)];
  const bounds = { start, end: start + rows.length * minutes * MINUTE_MS };
  const range = zoom ?? bounds;
  const dearest = (
    rows.some((row) => row.pricing) ? rows.filter((row) => row.pricing) : rows
  ).reduce((a, b) => (Number(b[area].lmp) > Number(a[area].lmp) ? b : a));
  const isPicked = picked !== undefined && picked >= bounds.start && picked < bounds.end;
  const at = isPicked ? formatUtc(floorTo(picked, minutes)) : dearest.start;
  const bands = (proposal?.activations ?? [])
    .filter((activation) => activation.market === market)
    .map((on) => ({
      name: 'Breaker on',
      colour,
      start: Date.parse(on.start),
      end: on.end ? Date.parse(on.end) : bounds.end,
    }));

  const chart = (product: Product) => {
    const points = (pricesOf: (row: Row) => Prices<string> | undefined) => {
      const values = Float64Array.from(rows, (row) => Number(pricesOf(row)?.[area][product]));
      return thin({ start, minutes, values }, range, CHART_POINTS, 1);
    };
    const title = `${areaLabel(area).replace('sub', 'Sub')} ${marketLabel(market)} ${NAMES[product]}`;
    return (
      <TimeChart
        label={`${title} (${report.labels.join('; ')})`}
        title={title}
        timeZone={report.timeZone}
        unit="$/MWh"
        height={210}
        lines={[
          { name: 'Dispatch run', colour: 'var(--series-0)', points: points((row) => row) },
          ...(bands.length > 0
            ? [{ name: 'Pricing run', colour, points: points((row) => row.pricing) }]
            : []),
        ]}
        {...{ bands, range, bounds }}
        onRange={setZoom}
        onClick={setPicked}
      />
    );
  };

  return (
    <>
      <div className="fleet-pair">
        {chart('lmp')}
        {chart('synchronized')}
      </div>
      <Section
        title="The two runs"
        note={`${area === 'rto' ? 'RTO' : 'Subzone'} prices. Select an interval, here or on a chart, to see its dispatch below.`}
      >
        <Sheet
          label="Dispatch run and pricing run"
          columns={columnsOf(props)}
          rows={rows}
          visibleRows={8}
          onSelect={([index]) => index === undefined || setPicked(Date.parse(rows[index]!.start))}
        />
      </Section>
      <IntervalDetail market={market} at={at} />
    </>
  );
}
