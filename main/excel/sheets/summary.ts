import type { Chart } from 'wasm-xlsxwriter';
import { parseCents } from '../../../core/money/units.ts';
import type { ProposalResult } from '../../../core/report/types.ts';
import { plural } from '../../../core/text.ts';
import { describeDay, parseDay } from '../../../core/time/day.ts';
import {
  asCell,
  type Cell,
  cellOf,
  daySerial,
  localTime,
  money,
  rangeOf,
  type Row,
  TOP,
} from '../cells.ts';
import { barChart, dollarFormat, lineChart } from '../charts.ts';
import { SHEETS } from '../model/inputs.ts';
import type { Model } from '../model/model.ts';
import { outcomeColour, type Style } from '../styles.ts';
import { type Column, linesOf, type Page, type SheetPlan } from '../writer.ts';
import { resultOf, STATUS_WORDS } from './amounts.ts';
import { worstDayCell } from './cash.ts';
import { DIFFERING_CELL } from './checks.ts';
import { dayColumn } from './days.ts';
import { isLong, longStudyNote } from './notes.ts';
import { MOST_CHARTED, type PriceChart } from './price-chart.ts';
import { PROPOSAL_COLUMNS } from './terms.ts';
import { totalNetCell } from './totals.ts';

/** Its two halves are equally wide, as a chart stands under each. */
const COLUMNS: Column[] = [
  { heading: 'Proposal', style: 'prose', width: 27 },
  { heading: 'Status', width: 15 },
  { heading: 'First on', style: 'time', width: 23 },
  { heading: 'Net cost', style: 'dollars', width: 19 },
  { heading: 'Saving', style: 'saving', width: 28 },
  { heading: 'Worst day', style: 'dollars', width: 18 },
];
const [NET, SAVING] = [3, 4];
/** The comparison's first row, counted like any table's rows of data. */
const FIRST = 2;
const PAGE_PIXELS = COLUMNS.reduce((total, { width }) => total + width! * 7 + 5, 0);
const ROW_PIXELS = 20;
const CHART_ROWS = 17;
const MOST_LISTED = { books: 4, warnings: 4 };

/** How many characters fit across the page, and how many points a line takes. */
const TYPE: Partial<Record<Style, [width: number, points: number]>> = {
  title: [85, 21],
  headline: [98, 18],
  note: [160, 12.5],
};

const comparisonCell = (proposal: number, column: number) =>
  cellOf(SHEETS.summary, FIRST + proposal, column);

/** The exported sentence for as long as the saving stands; after that, one made from the new saving. */
function headlineCell({ report }: Model): Cell {
  const index = report.proposals.findIndex(({ summary }) => summary === report.headline);
  const result = report.proposals[index];
  if (result?.status !== 'tripped') return { value: report.headline };
  const saving = comparisonCell(index, SAVING);
  const [name, sentence] = [PROPOSAL_COLUMNS.name, PROPOSAL_COLUMNS.sentence].map((column) =>
    cellOf(SHEETS.proposals, index, column),
  );
  const changed = `"With the changed inputs, "&${name}&" leaves this book $"&FIXED(ABS(${saving}),2)&IF(${saving}<0," worse off."," better off.")`;
  const isSame = `ABS(${saving}-(${result.saving}))<1`;
  return { value: report.headline, formula: `IF(${isSame},${sentence},${changed})` };
}

function tieCell(model: Model): Cell {
  const ties = "Every total in this workbook ties to Breakerbench's own figure.";
  const partly = isLong(model) ? ' Fixed days have not been recalculated: see the note below.' : '';
  const differs = `INPUTS CHANGED, or floating point moved a cent: see Checks. The price chart and the sentences below are as exported.${partly}`;
  return { value: ties, formula: `IF(${DIFFERING_CELL}=0,"${ties}","${differs}")` };
}

function comparisonRow(model: Model, result: ProposalResult, index: number): Row {
  const heading = [result.name, STATUS_WORDS[result.status]];
  if (result.status === 'not-evaluable') return [...heading, ...Array<undefined>(4)];
  // A proposal that does not trip has the status quo's amounts.
  const variant = Math.max(
    0,
    model.variants.findIndex((each) => each.index === index),
  );
  const [first] = result.activations;
  const saving = money(
    parseCents(result.saving),
    `${comparisonCell(0, NET)}-${comparisonCell(index, NET)}`,
  );
  model.inputs.define('Net', result.id, comparisonCell(index, NET));
  if (index > 0) model.inputs.define('Saving', result.id, comparisonCell(index, SAVING));
  return [
    ...heading,
    first && localTime(Date.parse(first.start), model.run.calendar.zone),
    { value: Number(result.net), formula: totalNetCell(model, variant) },
    saving,
    { value: Number(result.cash.worstDay.net), formula: worstDayCell(variant) },
  ];
}

const largest = (amounts: readonly string[]) =>
  amounts.reduce((most, amount) => Math.max(most, Math.abs(Number(amount))), 0);

function amountCharts(model: Model, height: number): Chart[] {
  const variants = model.variants.slice(0, MOST_CHARTED + 1);
  const results = variants.map((variant) => resultOf(model, variant));
  const traceOf = (index: number) => ({
    name: comparisonCell(index, 0),
    colour: outcomeColour(index),
  });
  const width = variants.length > 1 ? PAGE_PIXELS / 2 : PAGE_PIXELS;
  const { days } = model.report;
  const allDays = { first: 0, count: days.length };
  const daily = {
    title: 'Net cost by day',
    traces: variants.map(({ index }, i) => ({
      ...traceOf(index),
      x: rangeOf(SHEETS.days, allDays, 0),
      y: rangeOf(SHEETS.days, allDays, dayColumn(model, 'net', i)),
      dashed: index === 0 && variants.length > 1,
    })),
    width,
    height,
    format: dollarFormat(largest(results.flatMap((result) => result.daily))),
  };
  const [from, to] = [daySerial(days[0]!), daySerial(days.at(-1)!)];
  const byDay = days.length > 5 ? lineChart({ ...daily, from, to }) : barChart(daily);
  if (variants.length === 1) return [byDay];
  const most = largest(results.map(({ saving }) => saving));
  const savings = barChart({
    title: 'Saving (above zero is better off)',
    // The status quo's zero is among them, so Excel never starts the axis anywhere else.
    traces: variants.map(({ index }) => ({
      ...traceOf(index),
      x: cellOf(SHEETS.summary, FIRST + model.report.proposals.length, 0),
      y: comparisonCell(index, SAVING),
    })),
    width,
    height,
    format: dollarFormat(most),
    labelFormat: dollarFormat(most, 2),
  });
  return [savings, byDay];
}

function someOf(texts: readonly string[], most: number, noun: string, sheet: string): string[] {
  const more = texts.length - most;
  return more > 0
    ? [...texts.slice(0, most), `See ${sheet} for ${plural(more, `more ${noun}`)}.`]
    : [...texts];
}

/** The paragraphs under the charts, by heading. */
function sections(model: Model): [heading: string, style: Style, texts: string[]][] {
  const { proposals, headline, warnings } = model.report;
  const lead = proposals.find(({ summary }) => summary === headline);
  const books = lead?.status === 'tripped' ? lead.books.map(({ summary }) => summary) : [];
  const others = proposals.filter((each) => each !== lead).map(({ summary }) => summary);
  const long = longStudyNote(model);
  return [
    [`Under ${lead?.name}`, 'paragraph', someOf(books, MOST_LISTED.books, 'book', SHEETS.books)],
    ['The other cases', 'paragraph', someOf(others, MOST_CHARTED, 'proposal', SHEETS.proposals)],
    [
      'Read with care',
      'note',
      [
        ...(long ? [long] : []),
        ...someOf(warnings, MOST_LISTED.warnings, 'warning', 'Assumptions'),
      ],
    ],
  ];
}

function fill(page: Page, model: Model, prices: PriceChart): void {
  const { name, period, timeZone, labels, proposals, positions } = model.report;
  let row = 0;
  const write = (style: Style, entry: string | Cell, spareLines = 0) => {
    const cell = asCell(entry);
    const [width, points] = TYPE[style] ?? [130, 15];
    page.across(row, COLUMNS.length, { ...cell, style });
    page.height(row++, linesOf(String(cell.value), width) + spareLines, points);
  };
  const [from, to] = [period.from, period.to].map((date) => describeDay(parseDay(date)));
  write('title', name);
  write(
    'note',
    `${from} to ${to} · ${plural(positions.length, 'position')} · times are ${timeZone} · a negative net cost is income`,
  );
  write('label', labels.join(' · '), labels.length > 0 ? 0 : -0.7);
  write('headline', headlineCell(model), 0.3);
  write('note', tieCell(model), isLong(model) ? 1 : 0.4);

  page.headings(TOP + FIRST - 1, COLUMNS);
  row = TOP + FIRST;
  proposals.forEach((result, i) => {
    const cells = comparisonRow(model, result, i).map((cell): Cell => ({
      ...asCell(cell),
      tone: 'ruled',
    }));
    page.row(row++, COLUMNS, cells);
  });
  page.put(row++, 0, ' ');

  const height = CHART_ROWS * ROW_PIXELS - 8;
  const chartRows = [
    positions.length > 0 ? amountCharts(model, height) : [],
    prices ? [prices.chart(PAGE_PIXELS, height)] : [],
  ];
  for (const charts of chartRows.filter(({ length }) => length > 0)) {
    charts.forEach((chart, i) => page.sheet.insertChart(row, (i * COLUMNS.length) / 2, chart));
    // Set, not left to the default, so that the charts end where the text begins in any program.
    for (let i = 0; i < CHART_ROWS; i++) page.sheet.setRowHeightPixels(row++, ROW_PIXELS);
  }

  for (const [heading, style, texts] of sections(model).filter(([, , all]) => all.length > 0)) {
    write('section', heading);
    for (const text of texts) write(style, text);
    page.height(row++, 0.4);
  }
  page.sheet.setScreenGridlines(false).setPrintArea(0, 0, row - 1, COLUMNS.length - 1);
  page.sheet.setPortrait().setPrintFitToPages(1, 1).setPrintCenterHorizontally(true);
}

export function summarySheet(model: Model, prices: PriceChart): SheetPlan {
  const about = 'The answer, the comparison of proposals and the charts, on one page.';
  return { name: SHEETS.summary, about, fill: (page) => fill(page, model, prices) };
}
