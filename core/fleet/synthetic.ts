import type { Area } from '../prices/market-data.ts';
import type { FleetInput } from './schema.ts';
import type { UnitInput } from './unit-schema.ts';

// A made-up system of about 10,000 MW, and a storm that leaves it short of reserves for a day and a half.

export const STORM_PERIOD = { from: '2023-01-09', to: '2023-01-14' };
const HOURS = 6 * 24;

/** Offers in equal blocks at `prices`. The top tenth of its range ramps at half the rate. */
function thermal(
  id: string,
  area: Area,
  ecoMax: number,
  rate: number,
  prices: number[],
): UnitInput {
  return {
    id,
    area,
    ecoMin: ecoMax * 0.3,
    ecoMax,
    offer: prices.map((price, i) => ({
      upToMw: Math.round((ecoMax * (i + 1)) / prices.length),
      price,
    })),
    ramp: [
      { upToMw: ecoMax * 0.9, rate },
      { upToMw: ecoMax, rate: rate / 2 },
    ],
  };
}

function peaker(id: string, area: Area, ecoMax: number, price: number): UnitInput {
  const offer = [{ upToMw: ecoMax, price }];
  const ramp = [{ upToMw: ecoMax, rate: ecoMax / 10 }];
  const updates = [{ from: '2023-01-10T05:00', to: '2023-01-13T00:00', status: 'online' as const }];
  return { id, area, status: 'offline', ecoMax, startMinutes: 5, offer, ramp, updates };
}

function withUpdates(unit: UnitInput, ...updates: NonNullable<UnitInput['updates']>): UnitInput {
  return { ...unit, updates: [...(unit.updates ?? []), ...updates] };
}

/** Lost in RT at once, and in DA from the first day whose offers were not yet in. */
function trips(unit: UnitInput, at: string, back: string): UnitInput {
  return withUpdates(
    unit,
    { from: at, to: back, market: 'rt', status: 'unavailable' },
    { from: '2023-01-11T00:00', to: back, market: 'da', status: 'unavailable' },
  );
}

const UNITS: UnitInput[] = [
  thermal('Ridge coal 1', 'rto', 800, 8, [22, 25, 29, 36]),
  trips(
    thermal('Ridge coal 2', 'rto', 700, 7, [24, 27, 31, 38]),
    '2023-01-10T15:20',
    '2023-01-12T08:00',
  ),
  thermal('River gas 1', 'rto', 900, 20, [28, 33, 41, 55]),
  withUpdates(thermal('River gas 2', 'rto', 900, 20, [30, 36, 44, 60]), {
    from: '2023-01-11T00:00',
    to: '2023-01-12T00:00',
    submitted: '2023-01-10T20:00',
    offer: [
      { upToMw: 600, price: 140 },
      { upToMw: 900, price: 210 },
    ],
  }),
  thermal('Plains gas', 'rto', 700, 18, [35, 42, 58, 85]),
  thermal('Harbor gas 1', 'subzone', 800, 20, [38, 47, 62, 95]),
  trips(
    thermal('Harbor gas 2', 'subzone', 600, 16, [40, 52, 70, 110]),
    '2023-01-10T17:45',
    '2023-01-12T11:00',
  ),
  withUpdates(thermal('Point oil', 'subzone', 500, 14, [160, 220, 340, 480]), {
    from: '2023-01-10T18:00',
    to: '2023-01-12T00:00',
    market: 'rt',
    ramp: [{ upToMw: 500, rate: 9 }],
  }),
  { id: 'Lake nuclear', status: 'self-scheduled', ecoMax: 1800 },
  { id: 'Bay nuclear', area: 'subzone', status: 'self-scheduled', ecoMax: 900 },
  peaker('Hill turbine 1', 'rto', 300, 180),
  peaker('Hill turbine 2', 'rto', 300, 320),
  peaker('Mill turbine', 'rto', 200, 650),
  peaker('Dock turbine', 'subzone', 250, 900),
  peaker('Dock diesel', 'subzone', 150, 2000),
  {
    id: 'Falls condenser',
    area: 'subzone',
    status: 'condensing',
    condenseMinutes: 4,
    ecoMin: 20,
    ecoMax: 100,
    offer: [{ upToMw: 100, price: 75 }],
    ramp: [{ upToMw: 100, rate: 5 }],
  },
];

/** A winter day's load by hour, as a share of its peak. */
const DAY_SHAPE = [
  0.8, 0.79, 0.78, 0.78, 0.8, 0.86, 0.94, 0.99, 0.98, 0.95, 0.92, 0.9, 0.88, 0.87, 0.87, 0.88, 0.92,
  0.98, 1, 0.99, 0.96, 0.92, 0.87, 0.83,
];

/** The cold lifts load toward a plateau from the second afternoon to the fourth morning. */
function stormLoad(normalPeakMw: number, stormPeakMw: number) {
  const hourly = Array.from({ length: HOURS }, (_, hour) => {
    const shape = DAY_SHAPE[hour % 24]!;
    const cold = Math.max(0, Math.min(1, (hour - 28) / 12, (92 - hour) / 14));
    const [normal, storm] = [normalPeakMw * shape, stormPeakMw * (0.65 + 0.35 * shape)];
    return Math.round(normal + cold * (storm - normal));
  });
  return { from: STORM_PERIOD.from, hourly };
}

export const STORM_FLEET: FleetInput = {
  synthetic: true,
  design: '2020',
  loadMw: stormLoad(6900, 8440),
  daLoadMw: stormLoad(6850, 8300),
  subzone: { loadMw: stormLoad(3000, 3750), daLoadMw: stormLoad(2980, 3700), importLimitMw: 1370 },
  requirements: [
    { area: 'rto', service: 'synchronized', mw: 600 },
    { area: 'rto', service: 'primary', mw: 900 },
    { area: 'rto', service: 'thirty-minute', mw: 1200 },
    { area: 'subzone', service: 'synchronized', mw: 400 },
    { area: 'subzone', service: 'primary', mw: 600 },
  ],
  units: UNITS,
};
