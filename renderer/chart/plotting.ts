import type * as Plotly from 'plotly.js';
import { saveFile } from '../ui/files.ts';
import { asPlainText, type Figure, prepareFigure } from './figure.ts';

export type Library = typeof Plotly;

export const CONFIG: Partial<Plotly.Config> = {
  displayModeBar: false,
  showSendToCloud: false,
  showTips: false,
  showAxisDragHandles: false,
  typesetMath: false,
  doubleClick: false,
};

const PICTURE_TITLE_PX = 32;

/** Plotly outweighs the rest of the page, so it waits for the first chart. */
export async function loadPlotly(): Promise<Library> {
  return (await import('plotly.js/dist/plotly-cartesian.min.js')).default;
}

export function themedFigure(
  traces: readonly Plotly.Data[],
  layout: Partial<Plotly.Layout>,
): Figure {
  const style = getComputedStyle(document.documentElement);
  return prepareFigure(traces, layout, (name) => style.getPropertyValue(name).trim());
}

/**
 * Saves the chart under its title, which the picture needs once it has left the page. `topPx` is
 * the room that the legend takes above the plot.
 */
export async function savePicture(
  title: string,
  { data, layout }: Figure,
  topPx: number,
): Promise<void> {
  const { width = 0, height = 0 } = layout;
  const titled: Partial<Plotly.Layout> = {
    ...layout,
    title: {
      text: asPlainText(title),
      font: { size: 14 },
      x: 0.01,
      y: 1,
      yanchor: 'top',
      pad: { t: 12 },
    },
    margin: { ...layout.margin, t: topPx + PICTURE_TITLE_PX },
  };
  const plotly = await loadPlotly();
  const base64 = await plotly.toImage(
    { data, layout: titled, config: CONFIG },
    { format: 'png', width, height: height + PICTURE_TITLE_PX, scale: 2, imageDataOnly: true },
  );
  const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  saveFile(`${title}.png`, bytes, 'image/png');
}
