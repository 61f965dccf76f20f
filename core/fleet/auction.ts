import { type Kw, KW_PER_MW, type Micros, MICROS_PER_DOLLAR } from '../money/units.ts';
import { AREAS } from '../prices/market-data.ts';
import type { Demand } from './demand.ts';
import type { Design } from './design.ts';
import { mapPrices, type Prices, PRODUCTS } from './prices.ts';
import {
  BALANCE_ROW,
  buildProgram,
  type CommittedUnit,
  energyRows,
  IMPORT_ROW,
  OVER_LIMIT_COLUMN,
  type Placement,
  requirementRow,
  reserveRows,
  UNSERVED_COLUMN,
} from './program.ts';
import type { Award, Room } from './reserve-room.ts';
import type { Model, Solver } from './solver.ts';

export interface Allocation {
  /** One for each unit. An award that has not changed since the last solve is the same object. */
  awards: readonly Award[];
  unservedKw: Kw;
  /** The flow into the subzone beyond its import limit. */
  overLimitKw: Kw;
}

/** The rows that one more MW of each product raises, area by area. */
const DIRECTIONS = AREAS.flatMap((area) =>
  PRODUCTS.map((product) => (product === 'lmp' ? energyRows(area) : reserveRows(area, product))),
);

// The solver's floats become whole kW and micro-dollars here, and nowhere else.
const wholeKw = (mw: number): Kw => Math.round(mw * KW_PER_MW) + 0;
const wholeMicros = (price: number): Micros => Math.round(price * MICROS_PER_DOLLAR) + 0;

export const floorKwOf = (units: readonly CommittedUnit[]): Kw =>
  units.reduce((total, { state }) => total + state.floorKw, 0);

/** One commitment of units under one design, held in the solver to clear interval after interval. */
export class Auction {
  readonly #units: readonly CommittedUnit[];
  readonly #design: Design;
  readonly #model: Model;
  readonly #placements: readonly Placement[];
  readonly #floorKw: Kw;
  readonly #subzoneFloorKw: Kw;
  #rooms: readonly Room[] = [];
  #awards: readonly Award[] = [];
  #highestPrice: Micros = 0;

  constructor(solver: Solver, units: readonly CommittedUnit[], design: Design, offerCap: Micros) {
    const program = buildProgram(units, design, offerCap);
    this.#units = units;
    this.#design = design;
    this.#placements = program.placements;
    this.#floorKw = floorKwOf(units);
    this.#subzoneFloorKw = floorKwOf(units.filter(({ area }) => area === 'subzone'));
    this.#model = solver.open(program);
  }

  #setDemand({ loadKw, subzoneLoadKw, importLimitKw, requirementsKw }: Demand): void {
    const atLeast = (row: number, kw: Kw) => this.#model.boundRow(row, kw / KW_PER_MW, Infinity);
    const loadMw = (loadKw - this.#floorKw) / KW_PER_MW;
    this.#model.boundRow(BALANCE_ROW, loadMw, loadMw);
    atLeast(IMPORT_ROW, subzoneLoadKw - importLimitKw - this.#subzoneFloorKw);
    this.#highestPrice = this.#design.offerCap;
    this.#design.curves.forEach(({ penalty, steps }, i) => {
      // A requirement of zero has no demand curve at all.
      const requiredKw = requirementsKw[i] || -Infinity;
      atLeast(
        requirementRow(i),
        steps.reduce((total, { kw }) => total + kw, requiredKw),
      );
      if (requiredKw > 0) this.#highestPrice += penalty;
    });
  }

  #setRooms(rooms: readonly Room[]): void {
    rooms.forEach((room, i) => {
      if (room === this.#rooms[i]) return;
      const { headroomRow, tenMinuteColumn } = this.#placements[i]!;
      const headroomKw = room.limitKw - this.#units[i]!.state.floorKw;
      this.#model.boundRow(headroomRow, -Infinity, headroomKw / KW_PER_MW);
      this.#model.boundColumn(tenMinuteColumn, room.tenMinuteKw / KW_PER_MW);
      this.#model.boundColumn(tenMinuteColumn + 1, room.thirtyMinuteKw / KW_PER_MW);
    });
    this.#rooms = rooms;
  }

  #awardOf(values: Float64Array, unit: number): Award {
    const { firstColumn, tenMinuteColumn } = this.#placements[unit]!;
    let energyMw = 0;
    for (let i = firstColumn; i < tenMinuteColumn; i++) energyMw += values[i]!;
    const { floorKw, reserveOffer, secondaryOffer } = this.#units[unit]!.state;
    const energyKw = floorKw + wholeKw(energyMw);
    const clearedKw = wholeKw(values[tenMinuteColumn]!);
    const reserveKw = clearedKw + wholeKw(values[tenMinuteColumn + 1]!);
    // Where it costs no more, MW that come within 10 minutes count as the better product.
    const tenMinuteKw =
      reserveOffer > secondaryOffer
        ? clearedKw
        : Math.min(reserveKw, this.#rooms[unit]!.tenMinuteKw);
    const thirtyMinuteKw = reserveKw - tenMinuteKw;
    const last = this.#awards[unit];
    const isSame =
      last?.energyKw === energyKw &&
      last.tenMinuteKw === tenMinuteKw &&
      last.thirtyMinuteKw === thirtyMinuteKw;
    return isSame ? last : { energyKw, tenMinuteKw, thirtyMinuteKw };
  }

  /** Clears energy and reserves together at least cost. Load must be at least the units' floor. */
  clear(demand: Demand, rooms: readonly Room[]): Allocation {
    this.#setDemand(demand);
    this.#setRooms(rooms);
    const values = this.#model.solve();
    this.#awards = this.#units.map((_, i) => this.#awardOf(values, i));
    return {
      awards: this.#awards,
      unservedKw: wholeKw(values[UNSERVED_COLUMN]!),
      overLimitKw: wholeKw(values[OVER_LIMIT_COLUMN]!),
    };
  }

  /** The cost of one more MW of each product, in the last clearing. */
  marginalCosts(): Prices {
    const costs = this.#model.marginalCosts(DIRECTIONS);
    return mapPrices((area, product) =>
      wholeMicros(costs[AREAS.indexOf(area) * PRODUCTS.length + PRODUCTS.indexOf(product)]!),
    );
  }

  /** Caps the energy component, and leaves congestion on top. Unserved load takes the highest price. */
  prices({ rto, subzone } = this.marginalCosts()): Prices {
    const energy = Math.min(rto.lmp, this.#highestPrice, this.#design.energyCap);
    return {
      rto: { ...rto, lmp: energy },
      subzone: { ...subzone, lmp: energy + subzone.lmp - rto.lmp },
    };
  }

  close(): void {
    this.#model.close();
  }
}
