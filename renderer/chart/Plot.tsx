import type { PlotlyHTMLElement, PlotMouseEvent, PlotRelayoutEvent } from 'plotly.js';
import {
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from 'react';
import { notifyFailure } from '../app/activity.ts';
import { useTheme } from '../ui/theme.ts';
import { CONFIG, type Library, loadPlotly, savePicture, themedFigure } from './plotting.ts';
import type { ChartProps } from './types.ts';
import './chart.css';

interface PlotProps extends Omit<ChartProps, 'onClick'> {
  /** Buttons to go before "PNG". */
  tools?: ReactNode;
  onPoint?: (event: PlotMouseEvent) => void;
  onRelayout?: (event: PlotRelayoutEvent) => void;
  onDoubleClick?: () => void;
  onKeyDown?: (event: KeyboardEvent) => void;
}

/** The frame that `Chart` and `TimeChart` share: Plotly's life cycle, the title and the tools. */
export function Plot(props: PlotProps) {
  const { label, title, traces, layout, height = 280, tools, onKeyDown } = props;
  const canvas = useRef<HTMLDivElement>(null);
  const drawnFrame = useRef('');
  const [plotly, setPlotly] = useState<Library>();
  const dark = useTheme((theme) => theme.dark);

  const figure = () =>
    themedFigure(traces, { ...layout, width: canvas.current!.clientWidth, height });
  const onPoint = useEffectEvent((event: PlotMouseEvent) => props.onPoint?.(event));
  const onRelayout = useEffectEvent((event: PlotRelayoutEvent) => props.onRelayout?.(event));
  const onDoubleClick = useEffectEvent(() => props.onDoubleClick?.());

  const draw = useEffectEvent(() => {
    const element = canvas.current as PlotlyHTMLElement | null;
    if (!plotly || !element?.clientWidth) return;
    const { data, layout: themed } = figure();
    // Updating in place misplaces a legend that wraps differently, so such a change starts anew.
    const frame = JSON.stringify([themed.width, data.map(({ name }) => name)]);
    const isNew = frame !== drawnFrame.current;
    drawnFrame.current = frame;
    plotly[isNew ? 'newPlot' : 'react'](element, data, themed, CONFIG).catch(notifyFailure);
    if (!isNew) return;
    element.on('plotly_click', (event) => onPoint(event));
    element.on('plotly_relayout', (event) => onRelayout(event));
    element.on('plotly_doubleclick', () => onDoubleClick());
  });

  useEffect(() => void loadPlotly().then(setPlotly, notifyFailure), []);

  useEffect(() => {
    if (!plotly) return undefined;
    const element = canvas.current!;
    let width = element.clientWidth;
    const resizing = new ResizeObserver(() => {
      if (element.clientWidth !== width) draw();
      width = element.clientWidth;
    });
    resizing.observe(element);
    // Paper has its own width and is always light, and no observer runs while a page prints.
    const printing = matchMedia('print');
    const redraw = () => draw();
    printing.addEventListener('change', redraw);
    return () => {
      printing.removeEventListener('change', redraw);
      resizing.disconnect();
      plotly.purge(element);
      drawnFrame.current = '';
    };
  }, [plotly]);

  useEffect(() => draw(), [plotly, traces, layout, height, dark]);

  function save() {
    const topOf = (element: Element | null) => element?.getBoundingClientRect().top ?? 0;
    const topPx = topOf(canvas.current!.querySelector('.nsewdrag')) - topOf(canvas.current);
    savePicture(label, figure(), Math.max(0, topPx)).catch(notifyFailure);
  }

  return (
    <figure className="chart" aria-label={label} aria-busy={!plotly} onKeyDown={onKeyDown}>
      <div className="chart-bar">
        <span className="chart-title">{title}</span>
        {tools}
        <button
          className="quiet"
          aria-label={`Save as PNG: ${label}`}
          title="Save as a picture"
          onClick={save}
        >
          PNG
        </button>
      </div>
      <div
        ref={canvas}
        role="img"
        aria-label={label}
        tabIndex={onKeyDown && 0}
        style={{ height }}
      />
    </figure>
  );
}
