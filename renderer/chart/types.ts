import type { Data, Layout } from 'plotly.js';
import type { Instant, Span } from '../../core/time/instant.ts';

// Wherever a colour is taken, a theme variable such as `var(--series-1)` will do.
// Names, labels and categories are shown as written, with `\n` for a new line. Only a
// `hovertemplate` is markup, so users' text goes into it through `text` or `customdata`.

export interface ChartProps {
  /** Its accessible name, and the name of its PNG file. */
  label: string;
  /** Scatter, bar and heatmap traces. */
  traces: readonly Data[];
  layout?: Partial<Layout>;
  /** In pixels. Default: 280. */
  height?: number;
  /** Shown above the chart. */
  title?: string;
  onClick?: (point: { trace: number; index: number; x: unknown; y: unknown }) => void;
}

export interface TimeLine {
  name: string;
  colour: string;
  /** Interval starts, as `thin` in core/prices gives them. A null value is a gap. */
  points: { at: readonly Instant[]; values: readonly (number | null)[] };
  style?: 'step' | 'line' | 'dashed' | 'markers';
  /** 0 is solid. Give each line its own number to tell them apart without colour. */
  dash?: number;
}

/** Plots on UTC with local labels, so the repeated November hour has a place of its own. */
export interface TimeView {
  timeZone: string;
  /** What is in view. Charts that are given the same range share a zoom. */
  range: Span;
  /** The whole range, which zooming and panning stay within. */
  bounds?: Span;
  /** Undefined asks for the whole range again. */
  onRange?: (range: Span | undefined) => void;
}

export interface TimeChartProps extends TimeView, Pick<ChartProps, 'label' | 'title' | 'height'> {
  unit: string;
  lines: readonly TimeLine[];
  levels?: readonly { name: string; value: number; colour: string }[];
  bands?: readonly (Span & { name: string; colour: string })[];
  onClick?: (instant: Instant) => void;
}

export interface StripChartProps extends TimeView, Pick<ChartProps, 'label' | 'title'> {
  groups: readonly {
    heading: string;
    colour: string;
    /** A span's note shows under the pointer. */
    lanes: readonly { name: string; spans: readonly (Span & { note: string })[] }[];
  }[];
}
