import { type Kw, KW_PER_MW, type Micros, MICROS_PER_DOLLAR } from '../money/units.ts';
import { type Area, RESERVE_PRODUCTS, type ReserveProduct } from '../prices/market-data.ts';
import { tenMinuteProduct } from './capability.ts';
import { type Design, REQUIREMENTS } from './design.ts';
import { SERVICES } from './schema.ts';
import type { Column, LinearProgram } from './solver.ts';
import { offerBlocks, type UnitState } from './unit-state.ts';

// The market as a linear program, in MW and dollars. Its rows are:
//   balance       energy + unserved load = load
//   import        subzone energy + flow over the limit ≥ subzone load − import limit
//   requirement   reserves that count + shortage ≥ the whole demand curve's MW   (six)
//   headroom      energy + reserves ≤ the unit's limit                           (one a unit)

export const BALANCE_ROW = 0;
export const IMPORT_ROW = 1;
export const requirementRow = (index: number): number => 2 + index;

export const UNSERVED_COLUMN = 0;
export const OVER_LIMIT_COLUMN = 1;

export interface CommittedUnit {
  area: Area;
  state: UnitState;
}

/** Where a unit is in the program. */
export interface Placement {
  headroomRow: number;
  /** Its energy blocks run from here to `tenMinuteColumn`; the 30-minute column follows that. */
  firstColumn: number;
  tenMinuteColumn: number;
}

export const energyRows = (area: Area): number[] =>
  area === 'rto' ? [BALANCE_ROW] : [BALANCE_ROW, IMPORT_ROW];

/** Whether a product in `area` counts toward a requirement. */
export function serves(area: Area, product: ReserveProduct, index: number): boolean {
  const requirement = REQUIREMENTS[index]!;
  return (
    (requirement.area === 'rto' || area === 'subzone') &&
    SERVICES.indexOf(requirement.service) >= RESERVE_PRODUCTS.indexOf(product)
  );
}

export const reserveRows = (area: Area, product: ReserveProduct): number[] =>
  REQUIREMENTS.flatMap((_, i) => (serves(area, product, i) ? [requirementRow(i)] : []));

const column = (price: Micros, kw: Kw, rows: readonly number[]): Column => ({
  cost: price / MICROS_PER_DOLLAR,
  upper: kw / KW_PER_MW,
  rows,
});

/** Dearer than any way of serving a MW, so that load is shed last. */
function sheddingCost(units: readonly CommittedUnit[], design: Design): Micros {
  const offers = units.map(({ state }) => state.offer.at(-1)?.price ?? 0);
  const penalties = design.curves.reduce((total, { penalty }) => total + penalty, 0);
  return Math.max(design.offerCap, ...offers) + penalties + MICROS_PER_DOLLAR;
}

/** With offers above `offerCap` entered at that cap. Reserve columns start with no room. */
export function buildProgram(
  units: readonly CommittedUnit[],
  design: Design,
  offerCap: Micros,
): LinearProgram & { placements: Placement[] } {
  const columns = [
    column(sheddingCost(units, design), Infinity, [BALANCE_ROW]),
    column(design.transmissionPenalty, Infinity, [IMPORT_ROW]),
    ...design.curves.flatMap(({ penalty, steps }, i) => [
      column(penalty, Infinity, [requirementRow(i)]),
      ...steps.map(({ kw, price }) => column(price, kw, [requirementRow(i)])),
    ]),
  ];
  const firstHeadroomRow = requirementRow(REQUIREMENTS.length);
  const placements = units.map(({ area, state }, i): Placement => {
    const headroomRow = firstHeadroomRow + i;
    const firstColumn = columns.length;
    const rows = [...energyRows(area), headroomRow];
    for (const { kw, price } of state.running ? offerBlocks(state, state.floorKw) : []) {
      columns.push(column(Math.min(price, offerCap), kw, rows));
    }
    const tenMinuteColumn = columns.length;
    columns.push(
      column(state.reserveOffer, 0, [...reserveRows(area, tenMinuteProduct(state)), headroomRow]),
      column(state.secondaryOffer, 0, [...reserveRows(area, 'secondary'), headroomRow]),
    );
    return { headroomRow, firstColumn, tenMinuteColumn };
  });
  return { columns, rowCount: firstHeadroomRow + units.length, placements };
}
