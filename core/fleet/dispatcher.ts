import type { Kw } from '../money/units.ts';
import { type Allocation, Auction } from './auction.ts';
import type { Demand } from './demand.ts';
import type { Design } from './design.ts';
import type { Prices } from './prices.ts';
import type { CommittedUnit } from './program.ts';
import { isOverstated, isUnderstated, narrower, type Room, roomAt } from './reserve-room.ts';
import type { Solver } from './solver.ts';

/** The dispatch run's result for one interval. */
export interface Dispatch extends Allocation {
  units: readonly CommittedUnit[];
  demand: Demand;
  /** The reserve limits that it cleared with. The pricing run keeps them. */
  rooms: readonly Room[];
  prices: Prices;
}

/** After this many solves of one interval, a unit's room may only narrow, so that the search ends. */
const FREE_ROUNDS = 3;

/** Dispatches one commitment of units, interval after interval. It never sees a breaker. */
export class Dispatcher {
  readonly units: readonly CommittedUnit[];
  readonly #auction: Auction;
  readonly #design: Design;
  readonly #openCapped: (() => Auction) | undefined;
  #capped: Auction | undefined;
  /** Each unit's output in the last solve, and its room there. */
  readonly #present: { kw: Kw; room: Room }[];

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

  /**
   * A unit's capability depends on its output, which the clearing decides. So clear with the
   * capability at the present output, and again until each award holds at the awarded output.
   */
  #allocate(demand: Demand): Allocation & { rooms: readonly Room[] } {
    let rooms = this.#present.map(({ room }) => room);
    for (let round = 1; ; round++) {
      const allocation = this.#auction.clear(demand, rooms);
      const actual = this.#roomsAfter(allocation);
      const isFree = round < FREE_ROUNDS;
      const isWrong = allocation.awards.some(
        (award, i) =>
          isOverstated(award, actual[i]!, rooms[i]!) ||
          (isFree && isUnderstated(award, actual[i]!, rooms[i]!)),
      );
      if (!isWrong) return { ...allocation, rooms };
      rooms = isFree ? actual : rooms.map((room, i) => narrower(room, actual[i]!));
    }
  }

  /** Offers above the cap are dispatched in merit order, but set the price as if at the cap. */
  #prices(demand: Demand, rooms: readonly Room[]): Prices {
    const costs = this.#auction.marginalCosts();
    if (!this.#openCapped || costs.subzone.lmp < this.#design.offerCap) {
      return this.#auction.prices(costs);
    }
    this.#capped ??= this.#openCapped();
    this.#capped.clear(demand, rooms);
    return this.#capped.prices();
  }

  dispatch(demand: Demand): Dispatch {
    const allocation = this.#allocate(demand);
    const prices = this.#prices(demand, allocation.rooms);
    return { ...allocation, units: this.units, demand, prices };
  }

  close(): void {
    this.#auction.close();
    this.#capped?.close();
  }
}
