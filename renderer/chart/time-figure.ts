import type { Data, Layout } from 'plotly.js';
import { intersect, overlaps } from '../../core/time/instant.ts';
import { Zone } from '../../core/time/zone.ts';
import { timeTicks } from './time-axis.ts';
import type { TimeChartProps, TimeLine, TimeView } from './types.ts';

const BAND_OPACITY = 0.13;
const DASHES = ['solid', 'dot', 'dashdot', 'longdash', 'longdashdot'] as const;
/** The same in every time chart, so that those in a column line up. */
export const TIME_MARGIN = { l: 80, r: 28, t: 28, b: 40 };

export function lineTrace(line: TimeLine, zone: Zone, unit: string): Data {
  const { name, colour, points, style = 'step', dash = style === 'dashed' ? 1 : 0 } = line;
  const { values } = points;
  const closesRun = (i: number) =>
    style !== 'line' &&
    style !== 'markers' &&
    values[i] === values[i - 1] &&
    (values[i + 1] ?? null) === null;
  return {
    type: 'scatter',
    name,
    x: [...points.at],
    y: [...values],
    // Thinned lines have their points at different times, so each says its own.
    text: points.at.map(
      (at, i) => `${unit} · ${name} · ${closesRun(i) ? 'until ' : ''}${zone.describe(at)}`,
    ),
    hovertemplate: '<b>%{y:,.2f}</b> %{text}<extra></extra>',
    mode: style === 'markers' ? 'markers' : 'lines',
    marker: { color: colour, symbol: 'diamond', size: 7 },
    line: {
      color: colour,
      width: 1.5,
      shape: style === 'line' ? 'linear' : 'hv',
      dash: DASHES[dash % DASHES.length],
    },
  };
}

/** Levels, and a key for each kind of band, as traces: so they are in the legend and the scale. */
export function guideTraces({ levels = [], bands = [], range }: TimeChartProps): Data[] {
  const kinds = new Map(bands.map(({ name, colour }) => [name, colour]));
  return [
    ...levels.map(({ name, value, colour }): Data => ({
      type: 'scatter',
      mode: 'lines',
      name,
      x: [range.start, range.end],
      y: [value, value],
      line: { color: colour, width: 1, dash: 'dash' },
      hoverinfo: 'skip',
    })),
    ...[...kinds].map(([name, colour]): Data => ({
      type: 'scatter',
      mode: 'markers',
      name,
      x: [null],
      y: [null],
      marker: { color: colour, symbol: 'square', size: 12, opacity: 2 * BAND_OPACITY },
      hoverinfo: 'skip',
    })),
  ];
}

/** Plain milliseconds, which Plotly cannot fold at a change of the clocks. */
export function timeAxis({ range, timeZone, onRange }: TimeView): Layout['xaxis'] {
  const ticks = timeTicks(range, Zone.named(timeZone));
  return {
    type: 'linear',
    range: [range.start, range.end],
    fixedrange: !onRange,
    tickvals: ticks.map((tick) => tick.at),
    ticktext: ticks.map((tick) => tick.text),
    tickangle: 0,
    unifiedhovertitle: { text: `${timeZone} time` },
    spikethickness: 1,
    spikecolor: 'var(--border-strong)',
  };
}

export function timeLayout(chart: TimeChartProps): Partial<Layout> {
  const { range, unit, bands = [] } = chart;
  return {
    showlegend: true,
    legend: { uirevision: 'kept' },
    hovermode: 'x unified',
    margin: TIME_MARGIN,
    xaxis: timeAxis(chart),
    yaxis: { title: { text: unit }, rangemode: 'tozero', separatethousands: true },
    shapes: bands
      .filter((band) => overlaps(band, range))
      .map((band) => {
        const { start, end } = intersect(band, range);
        return {
          type: 'rect',
          layer: 'below',
          x0: start,
          x1: end,
          yref: 'paper',
          y0: 0,
          y1: 1,
          fillcolor: band.colour,
          opacity: BAND_OPACITY,
          // The outline keeps a band of minutes visible in a view of years.
          line: { color: band.colour, width: 1 },
        };
      }),
  };
}
