import type { Data, Layout } from 'plotly.js';

export interface Figure {
  data: Data[];
  layout: Partial<Layout>;
}

/** The attributes that Plotly shows to the reader, and in which it would obey tags. */
const SHOWN = new Set('name text hovertext ticktext customdata categoryarray x y'.split(' '));
const VARIABLE = /^var\((--[\w-]+)\)$/;

const AXIS = {
  automargin: true,
  fixedrange: true,
  gridcolor: 'var(--sunken)',
  linecolor: 'var(--border)',
  zerolinecolor: 'var(--border-strong)',
  // Prices read 10,000 rather than 10k; millions stay short.
  minexponent: 5,
  ticklabelstandoff: 4,
  tickfont: { color: 'var(--muted)' },
  title: { font: { size: 12, color: 'var(--muted)' }, standoff: 8 },
};

const THEME: Partial<Layout> = {
  font: { family: 'var(--font)', size: 12, color: 'var(--text)' },
  paper_bgcolor: 'var(--surface)',
  plot_bgcolor: 'var(--surface)',
  colorway: Array.from({ length: 8 }, (_, i) => `var(--series-${i + 1})`),
  margin: { l: 56, r: 16, t: 12, b: 32 },
  legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom' },
  hoverlabel: {
    bgcolor: 'var(--surface)',
    bordercolor: 'var(--border-strong)',
    font: { family: 'var(--font)', size: 12, color: 'var(--text)' },
    namelength: -1,
  },
  xaxis: AXIS,
  yaxis: AXIS,
};

export function asPlainText(text: string): string {
  return text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`).replaceAll('\n', '<br>');
}

/**
 * A themed copy for Plotly, which writes into what it is given. `variable` gives the value of a
 * theme variable.
 */
export function prepareFigure(
  traces: readonly Data[],
  layout: Partial<Layout>,
  variable: (name: string) => string,
): Figure {
  function copy(value: unknown, key: string): unknown {
    if (typeof value === 'string') {
      if (SHOWN.has(key)) return asPlainText(value);
      const name = VARIABLE.exec(value)?.[1];
      return name ? variable(name) : value;
    }
    if (Array.isArray(value)) return value.map((item) => copy(item, key));
    if (value === null || typeof value !== 'object' || ArrayBuffer.isView(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([k, item]) => [k, copy(item, k)]));
  }
  return copy({ data: traces, layout: { ...layout, template: { layout: THEME } } }, '') as Figure;
}
