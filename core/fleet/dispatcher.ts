import type { Kw } from '../money/units.ts';
import { type Allocation, Auction } from './auction.ts';
import type { Demand } from './demand.ts';
import type { Design } from './design.ts';
import type { Prices } from './prices.ts';
import type { CommittedUnit } from './program.ts';
import {
  backedDownRoom,
  isOverstated,
  isUnderstated,
  narrower,
  type Room,
  roomAt,
} from './reserve-room.ts';
import type { Solver } from './solver.ts';

/** The dispatch run's result for one interval. */
export interface Dispatch extends Allocation {
  units: readonly CommittedUnit[];
  demand: Demand;
  /** The reserve limits that it cleared with. The pricing run keeps them. */
  rooms: readonly Room[];
  prices: Prices;
}

/** After this many widenings in one interval a unit's room may only narrow, so that the search ends. */
const MOST_WIDENINGS = 4;

/** Dispatches one commitment of units, interval after interval. It never sees a breaker. */
export class Dispatcher {
  readonly units: readonly CommittedUnit[];
  readonly #auction: Auction;
  readonly #design: Design;
  readonly #openCapped: (() => Auction) | undefined;
  #capped: Auction | undefined;
  /** Each unit's output in the last solve, and its room there. */
  readonly #present: { kw: Kw; room: Room }[];
  /** The room that each unit is cleared with. It changes only when it proves wrong. */
  #rooms: readonly Room[];

  constructor(
    solver: Solver,
    units: readonly CommittedUnit[],
    design: Design,
    presentKw: readonly Kw[] = [],
  ) {
    this.units = units;
    this.#design = design;
    this.#present = units.map(({ state }, i) => {
      const kw = Math.min(Math.max(presentKw[i] ?? 0, state.floorKw), state.maxKw);
      return { kw, room: roomAt(state, kw) };
    });
    this.#rooms = this.#present.map(({ room }) => room);
    this.#auction = new Auction(solver, units, design, Infinity);
    if (units.some(({ state }) => (state.offer.at(-1)?.price ?? 0) > design.offerCap)) {
      this.#openCapped = () => new Auction(solver, units, design, design.offerCap);
    }
  }

  #roomsAfter({ awards }: Allocation): Room[] {
    return awards.map(({ energyKw: kw }, i) => {
      if (kw !== this.#present[i]!.kw) {
        this.#present[i] = { kw, room: roomAt(this.units[i]!.state, kw) };
      }
      return this.#present[i]!.room;
    });
  }

  /** Whether any room had to change. */
  #revise(roomFor: (assumed: Room, unit: number) => Room): boolean {
    const before = this.#rooms;
    const after = before.map(roomFor);
    const isChanged = after.some((room, i) => room !== before[i]);
    if (isChanged) this.#rooms = after;
    return isChanged;
  }

  /**
   * A unit's capability depends on its output, which the clearing decides. So clear again until
   * each award holds at the awarded output, and no unit is held back from a reserve that has a price.
   */
  #allocate(demand: Demand): { allocation: Allocation; costs: Prices } {
    for (let widenings = 0; ;) {
      const allocation = this.#auction.clear(demand, this.#rooms);
      const { awards } = allocation;
      const actual = this.#roomsAfter(allocation);
      const better = (room: Room, i: number) =>
        backedDownRoom(this.units[i]!.state, awards[i]!, room) ?? actual[i]!;
      const narrow = (room: Room, i: number) =>
        isOverstated(awards[i]!, actual[i]!, room)
          ? narrower(room, narrower(actual[i]!, better(room, i)))
          : room;
      if (this.#revise(narrow)) continue;

      const costs = this.#auction.marginalCosts();
      const widen = (room: Room, i: number) =>
        isUnderstated(awards[i]!, actual[i]!, room, costs[this.units[i]!.area])
          ? better(room, i)
          : room;
      if (widenings++ === MOST_WIDENINGS || !this.#revise(widen)) return { allocation, costs };
    }
  }

  /** Offers above the cap are dispatched in merit order, but set the price as if at the cap. */
  #prices(demand: Demand, costs: Prices): Prices {
    if (!this.#openCapped || costs.subzone.lmp < this.#design.offerCap) {
      return this.#auction.prices(costs);
    }
    this.#capped ??= this.#openCapped();
    this.#capped.clear(demand, this.#rooms);
    return this.#capped.prices();
  }

  dispatch(demand: Demand): Dispatch {
    const { allocation, costs } = this.#allocate(demand);
    const prices = this.#prices(demand, costs);
    return { ...allocation, units: this.units, demand, rooms: this.#rooms, prices };
  }

  close(): void {
    this.#auction.close();
    this.#capped?.close();
  }
}
