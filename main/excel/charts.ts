import {
  Chart,
  type ChartAxis,
  ChartDataLabel,
  ChartDataLabelPosition,
  ChartFont,
  ChartFormat,
  ChartLegendPosition,
  ChartLine,
  ChartLineDashType,
  ChartRange,
  ChartSeries,
  ChartSolidFill,
  ChartType,
  Color,
} from 'wasm-xlsxwriter';
import type { Patch } from './patch.ts';
import { INK } from './styles.ts';

export interface Trace {
  /** The cell that holds its name: as a literal, a name like `=1+1` would be read as a reference. */
  name: string;
  x: string;
  y: string;
  colour: number;
  dashed?: boolean;
}

interface ChartPlan {
  title: string;
  traces: readonly Trace[];
  /** In pixels. */
  width: number;
  height: number;
  /** The number format of the values. */
  format: string;
}

const UNITS = [
  { size: 1e9, suffix: ',,,"B"' },
  { size: 1e6, suffix: ',,"M"' },
  { size: 1e3, suffix: ',"k"' },
];

/** Dollars in the unit that suits amounts up to `largest`, with the decimals that an axis needs. */
export function dollarFormat(largest: number, decimals?: number): string {
  const { size, suffix } = UNITS.find((unit) => largest >= unit.size) ?? { size: 1, suffix: '' };
  const places = decimals ?? (largest < 10 * size ? 1 : 0);
  const positive = `$#,##0${places > 0 ? '.' : ''}${'0'.repeat(places)}${suffix}`;
  return `${positive};-${positive};$0`;
}

const FAINT = `<c:spPr><a:ln w="6350"><a:solidFill><a:srgbClr val="${INK.rule.toString(16)}"/></a:solidFill></a:ln></c:spPr>`;

/** Faint gridlines, space between bars, gaps for blanks, and axis labels that negative amounts do not run over. */
export const CHART_LOOK: Patch = {
  part: /^xl\/charts\/chart\d+\.xml$/,
  change: (xml) =>
    xml
      .replaceAll('<c:majorGridlines/>', `<c:majorGridlines>${FAINT}</c:majorGridlines>`)
      .replace('<c:plotVisOnly val="1"/>', '$&<c:dispBlanksAs val="gap"/>')
      .replaceAll('<c:tickLblPos val="nextTo"/>', '<c:tickLblPos val="low"/>')
      .replace(
        /(?<=<\/c:ser>)(?=(<c:axId [^>]*>){2}<\/c:barChart>)/,
        '<c:gapWidth val="80"/><c:overlap val="-15"/>',
      ),
};

const font = (size: number) => new ChartFont().setSize(size).setColor(Color.rgb(INK.text));

function seriesOf({ name, x, y }: Trace, format: ChartFormat): ChartSeries {
  return new ChartSeries()
    .setName(`=${name}`)
    .setCategories(ChartRange.newFromString(x))
    .setValues(ChartRange.newFromString(y))
    .setFormat(format);
}

function chartOf(type: ChartType, { title, width, height }: ChartPlan): Chart {
  const chart = new Chart(type).setWidth(width).setHeight(height).setAltText(title);
  // The library reads a title with "!" in it as a reference to a cell.
  chart.title().setName(title.replaceAll('!', '')).setFont(font(11).setBold());
  chart.legend().setPosition(ChartLegendPosition.Bottom).setFont(font(9));
  for (const axis of [chart.xAxis(), chart.yAxis()]) axis.setFont(font(9));
  return chart;
}

/** Upright bars, a colour for each trace. With `labelFormat`, each bar shows its value. */
export function barChart(plan: ChartPlan & { labelFormat?: string }): Chart {
  const chart = chartOf(ChartType.Column, plan);
  for (const trace of plan.traces) {
    const fill = new ChartSolidFill().setColor(Color.rgb(trace.colour));
    let series = seriesOf(trace, new ChartFormat().setSolidFill(fill));
    if (plan.labelFormat) {
      const label = new ChartDataLabel().showValue().setNumFormat(plan.labelFormat);
      series = series.setDataLabel(
        label.setFont(font(8)).setPosition(ChartDataLabelPosition.OutsideEnd),
      );
    }
    chart.pushSeries(series);
  }
  chart.yAxis().setNumFormat(plan.format);
  return chart;
}

function dateAxis(axis: ChartAxis, from: number, to: number): void {
  const days = to - from;
  axis.setMin(from).setMax(to);
  axis.setNumFormat(days <= 4 ? 'd mmm hh:mm' : days <= 400 ? 'd mmm' : 'mmm yyyy');
}

/** Lines over time. `from` and `to` are date serials. */
export function lineChart(plan: ChartPlan & { from: number; to: number }): Chart {
  const chart = chartOf(ChartType.ScatterStraight, plan);
  for (const trace of plan.traces) {
    const line = new ChartLine().setColor(Color.rgb(trace.colour)).setWidth(1.5);
    const dash = trace.dashed ? ChartLineDashType.SquareDot : ChartLineDashType.Solid;
    chart.pushSeries(seriesOf(trace, new ChartFormat().setLine(line.setDashType(dash))));
  }
  dateAxis(chart.xAxis(), plan.from, plan.to);
  chart.yAxis().setNumFormat(plan.format);
  return chart;
}
