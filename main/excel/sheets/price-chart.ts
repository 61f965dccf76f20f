import type { Chart } from 'wasm-xlsxwriter';
import { MICROS_PER_DOLLAR } from '../../../core/money/units.ts';
import { feedsOf } from '../../../core/report/facts.ts';
import type { Feed } from '../../../core/prices/price-book.ts';
import { meanOver } from '../../../core/prices/series.ts';
import { HOUR_MS, type Span } from '../../../core/time/instant.ts';
import { cellOf, localTime, rangeOf, type Row, utcSerial } from '../cells.ts';
import { lineChart } from '../charts.ts';
import { SHEETS } from '../model/inputs.ts';
import type { Model } from '../model/model.ts';
import { outcomeColour } from '../styles.ts';
import { type Column, type SheetPlan, tableSheet } from '../writer.ts';

export const MOST_CHARTED = 8;
const MOST_HOURLY_DAYS = 62;

/** The RT price of the node that stands for the RTO; failing that, the first price that is used. */
function chartedFeed({ run }: Model): Feed | undefined {
  const lmps = feedsOf(run).filter(({ kind, inPeriod }) => kind === 'lmp' && inPeriod);
  const rt = lmps.filter(({ market }) => market === 'rt');
  return rt.find(({ node }) => node === run.monitor.rto.id) ?? rt[0] ?? lmps[0];
}

function hoursOf({ start, end }: Span): Span[] {
  return Array.from({ length: Math.ceil((end - start) / HOUR_MS) }, (_, i) => ({
    start: start + i * HOUR_MS,
    end: start + (i + 1) * HOUR_MS,
  }));
}

/** The summary's chart of uncapped and capped prices, with the sheet that holds its values. */
export function priceChart(model: Model) {
  const feed = chartedFeed(model);
  if (!feed) return undefined;
  const { days, period, zone } = model.run.calendar;
  const isHourly = days.length <= MOST_HOURLY_DAYS;
  const spans: readonly Span[] = isHourly ? hoursOf(period) : days;
  const variants = model.variants.slice(0, MOST_CHARTED + 1);
  const measure = `${feed.label}, ${isHourly ? 'hourly' : 'daily'} mean ($/MWh)`;

  const columns: Column[] = [
    { heading: 'Start (local)', style: 'time' },
    ...variants.map(({ index, name }): Column => ({
      heading: index === 0 ? 'Uncapped' : name,
      style: 'money',
    })),
  ];
  const rows = () => {
    const means = variants.map(({ prices }) =>
      spans.map((span) => meanOver(prices.of(feed), span)),
    );
    // A proposal's line is drawn only where it parts from the uncapped one, and to where they meet.
    const isDrawn = (all: number[], i: number) =>
      !Number.isNaN(all[i]) &&
      (all === means[0] || [i - 1, i, i + 1].some((j) => Math.abs(all[j]! - means[0]![j]!) > 0));
    return spans.map(({ start }, i): Row => [
      localTime(start, zone),
      ...means.map((all) => (isDrawn(all, i) ? all[i]! / MICROS_PER_DOLLAR : undefined)),
    ]);
  };
  const sheet: SheetPlan = tableSheet(
    SHEETS.chartData,
    "The values of the summary's price chart.",
    {
      columns,
      rows,
      note: `${measure}. They are fixed. A proposal's price is given only around the times that it differs.`,
    },
  );

  const all = { first: 0, count: spans.length };
  const traces = variants.map(({ index }, i) => ({
    name: cellOf(SHEETS.chartData, -1, 1 + i),
    x: rangeOf(SHEETS.chartData, all, 0),
    y: rangeOf(SHEETS.chartData, all, 1 + i),
    colour: outcomeColour(index),
  }));
  const [from, to] = [utcSerial(zone.wallMs(period.start)), utcSerial(zone.wallMs(period.end))];
  const chart = (width: number, height: number): Chart =>
    lineChart({
      title: `As exported: ${measure}`,
      traces,
      width,
      height,
      from,
      to,
      format: '$#,##0',
    });
  return { sheet, chart };
}

export type PriceChart = ReturnType<typeof priceChart>;
