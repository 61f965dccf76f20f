import type { PlotRelayoutEvent } from 'plotly.js';
import type { KeyboardEvent } from 'react';
import { moveView } from './time-axis.ts';
import type { TimeView } from './types.ts';

const MOVES = [
  { name: 'Earlier', sign: '‹', keys: ['ArrowLeft'], by: { slide: -0.5 } },
  { name: 'Later', sign: '›', keys: ['ArrowRight'], by: { slide: 0.5 } },
  { name: 'Zoom in', sign: '+', keys: ['+', '='], by: { stretch: 0.5 } },
  { name: 'Zoom out', sign: '−', keys: ['-'], by: { stretch: 2 } },
  { name: 'Show all', sign: 'All', keys: ['0', 'Home'], by: undefined },
];

/** The props that let a `Plot` zoom by mouse, button and key. */
export function zoomControls({ range, bounds, onRange }: TimeView) {
  if (!onRange) return {};
  const move = ({ by }: (typeof MOVES)[number]) => onRange(by && moveView(range, by, bounds));
  return {
    tools: MOVES.map((each) => (
      <button
        key={each.name}
        className="quiet"
        aria-label={each.name}
        title={`${each.name} (${each.keys[0]})`}
        onClick={() => move(each)}
      >
        {each.sign}
      </button>
    )),
    onKeyDown(event: KeyboardEvent) {
      const chosen = MOVES.find(({ keys }) => keys.includes(event.key));
      if (!chosen || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      move(chosen);
    },
    onRelayout({ 'xaxis.range[0]': start, 'xaxis.range[1]': end }: PlotRelayoutEvent) {
      if (start === undefined || end === undefined) return;
      onRange(moveView({ start: Number(start), end: Number(end) }, {}, bounds));
    },
    onDoubleClick: () => onRange(undefined),
  };
}
