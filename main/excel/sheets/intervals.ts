import { describeInterval } from '../../../core/prices/market-data.ts';
import type { Frame } from '../../../core/settlement/track.ts';
import { MINUTE_MS } from '../../../core/time/instant.ts';
import { localTime, TOP, utcSerial } from '../cells.ts';
import { type ColumnPlan, type Grid, TIME_COLUMNS } from '../model/grid.ts';
import type { Model } from '../model/model.ts';
import type { Page, SheetPlan } from '../writer.ts';

const NOTE =
  "The band above each heading says whether the column is fixed or a formula. A proposal's columns are filled only on the days when its breaker is on. " +
  'An orange price was substituted under the suspension rules. Filter these rows, but do not sort them.';

function timeColumns({ run }: Model): ColumnPlan[] {
  const cells: ColumnPlan['cells'][] = [
    () => (_, at) => localTime(at, run.calendar.zone),
    () => (_, at) => utcSerial(at),
    (frame) => () => frame.minutes,
  ];
  return TIME_COLUMNS.map((column, i) => ({ ...column, cells: cells[i]! }));
}

function fill(page: Page, grid: Grid, model: Model, about: string): void {
  const frames: { frame: Frame; day: number; first: number }[] = [];
  let next = TOP;
  for (const day of grid.days.keys()) {
    for (const frame of grid.framesOf(model.run.calendar.days[day]!)) {
      frames.push({ frame, day, first: next });
      next += frame.count;
    }
  }
  const stepMs = grid.minutes * MINUTE_MS;
  // Column by column, and so proposal by proposal, as only one's prices are held at a time.
  const columns = [...timeColumns(model), ...grid.columns.values()].map((plan, column) => {
    const owner = model.variants.find(({ index }) => index > 0 && index === plan.owner);
    page.put(TOP - 2, column, { value: plan.isFormula ? 'formula' : 'fixed', style: 'band' });
    for (const { frame, day, first } of frames) {
      if (owner && !owner.days.has(day)) continue;
      const cellAt = plan.cells(frame);
      for (let i = 0; i < frame.count; i++) {
        page.put(first + i, column, cellAt(i, frame.start + i * stepMs, first + i + 1), plan.style);
      }
    }
    const heading = owner ? `${owner.name}: ${plan.heading}` : plan.heading;
    return { width: heading.length > 70 ? 26 : 18, ...plan, heading };
  });
  page.frame(columns, grid.rowCount, { note: `${about} ${NOTE}` });
}

export function intervalSheets(model: Model): SheetPlan[] {
  return model.grids.map((grid) => {
    const about = grid.spans.includes(model.run.calendar.period)
      ? `MW and uncapped and capped prices, for the lines that settle on ${describeInterval(grid.minutes)} intervals.`
      : 'Capacity Performance in each five-minute assessment interval. No breaker changes it.';
    return { name: grid.name, about, fill: (page) => fill(page, grid, model, about) };
  });
}
