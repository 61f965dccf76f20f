import { plural } from '../../../core/text.ts';
import type { Row } from '../cells.ts';
import type { Model } from '../model/model.ts';
import { type Column, type SheetPlan, tableSheet } from '../writer.ts';

/** Whether some days have only fixed daily amounts. */
export const isLong = ({ detail, report, entries }: Model): boolean =>
  entries.length > 0 && detail.days.size < report.days.length;

/** For a long study: which days have intervals, and what a changed input then reaches. */
export function longStudyNote(model: Model): string | undefined {
  if (!isLong(model)) return undefined;
  const { days, breakerDays, breakerDaysLeftOut, isRolledUp } = model.detail;
  const rest = `${plural(model.report.days.length - days.size, 'day')} are fixed daily values${isRolledUp ? ', summed into one row for each line' : ''}`;
  if (days.size === 0) {
    const cause = breakerDays === 0 ? 'no breaker is on in it' : "not one day's intervals fit";
    return `This is a long study and ${cause}, so its ${rest}. Changing an input does not recalculate them: change it in Breakerbench and export again.`;
  }
  if (breakerDaysLeftOut === 0) {
    return `This is a long study, so it has interval detail only for the ${plural(days.size, 'day')} on which a breaker is on; the other ${rest}. A changed input recalculates the savings in full, but the nets only for those days.`;
  }
  return `This is a long study, and a breaker is on for ${plural(breakerDays, 'day')}. It has interval detail for the ${days.size} of them that the proposals move most; the other ${rest}. A changed input recalculates savings and nets only for the days with detail.`;
}

const TOPICS: Row[] = [
  [
    'What recalculates',
    'Change a yellow cell, such as a MW, a fixed price or a cap, and the intervals, daily amounts, totals, cash and summary recalculate. The Checks sheet then shows the differences from the exported figures.',
  ],
  [
    'What is fixed',
    "Uncapped prices, the times at which each breaker starts and ends, a position's kind, side, node, block and dates, imported MW shapes, MW that a scenario sets, reserve shortfall MW, any capped price that its column's band calls fixed (as from clearing a fleet again), and all sentences but the headline. To change those, or to add a position, import the Positions sheet into Breakerbench and export again.",
  ],
  [
    'Rounding',
    'Each daily amount is rounded once, to the cent, half away from zero. The inner ROUND of its formula only clears floating-point noise, so that an exact half cent goes the same way as in Breakerbench.',
  ],
  [
    'Missing prices',
    'An absent price is the word "missing". If a change gives MW to such an interval, the result is an error, never a zero.',
  ],
  [
    'Times',
    'Times are date cells that read the same on any machine. In the hour that the clocks repeat, the local time ends in (1st) or (2nd), and UTC stands beside it.',
  ],
];

export function guideSheet(model: Model, sheets: () => readonly SheetPlan[]): SheetPlan {
  const columns: Column[] = [
    { heading: 'Topic or sheet', width: 26 },
    { heading: 'What to know', style: 'prose', width: 115 },
  ];
  const long = longStudyNote(model);
  const isCapacityFixed = !model.detail.hasAssessments && model.run.study.assessments.length > 0;
  const rows = (): Row[] => [
    ...(long ? [['Long study', long]] : []),
    ...TOPICS,
    ...(isCapacityFixed
      ? [
          [
            'Capacity Performance',
            'It has too many intervals to show, so its daily amounts are fixed.',
          ],
        ]
      : []),
    [],
    ...sheets().map(({ name, about }) => [name, about]),
  ];
  return tableSheet('Guide', 'What is live, what is fixed, and what each sheet holds.', {
    columns,
    rows,
    frozen: 0,
    filter: false,
  });
}

export function assumptionsSheet({ report }: Model, more: readonly Row[]): SheetPlan {
  const columns: Column[] = [
    { heading: 'Kind', width: 21 },
    { heading: 'Text', style: 'prose', width: 125 },
  ];
  const rows = () => [
    ...report.warnings.map((text) => ['Warning', text]),
    ...report.assumptions.map((text) => ['Assumption', text]),
    ...more,
  ];
  const about = 'The warnings and assumptions that the figures rest on.';
  return tableSheet('Assumptions', about, { columns, rows, frozen: 0 });
}
