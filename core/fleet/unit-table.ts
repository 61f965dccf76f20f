import type { UnitInput, UpdateInput } from './unit-schema.ts';

/** A column of a unit file or of the Fleet screen's sheets, so that what one saves the other reads. */
export interface UnitColumn {
  key: keyof UnitInput | keyof UpdateInput | 'exception';
  header: string;
  unit?: string;
  type: 'text' | 'choice' | 'number' | 'instant' | 'yes-no' | 'curve';
  /** Other headings that it goes by. */
  aliases: readonly string[];
}

const column = (
  key: UnitColumn['key'],
  [header, unit]: [string, string?],
  type: UnitColumn['type'],
  ...aliases: string[]
): UnitColumn => ({ key, header, unit, type, aliases });

export const UNIT_COLUMNS: readonly UnitColumn[] = [
  column('id', ['Unit'], 'text', 'name', 'unit name', 'unit id', 'resource'),
  column('area', ['Area'], 'choice'),
  column('from', ['From'], 'instant'),
  column('to', ['To'], 'instant'),
  column('market', ['Market'], 'choice'),
  column('submitted', ['Submitted'], 'instant'),
  column('status', ['Status'], 'choice'),
  column('ecoMin', ['Eco min', 'MW'], 'number', 'economic minimum', 'economic min'),
  column('ecoMax', ['Eco max', 'MW'], 'number', 'economic maximum', 'economic max'),
  column('offer', ['Offer', 'MW @ $/MWh'], 'curve'),
  column('ramp', ['Ramp', 'MW @ MW/min'], 'curve'),
  column('reserveMax', ['Reserve max', 'MW'], 'number', 'synchronized reserve maximum', 'spin max'),
  column('mw', ['Present output', 'MW'], 'number', 'output', 'present mw'),
  column('selfScheduledMw', ['Self-scheduled', 'MW'], 'number'),
  column('condenseMinutes', ['Condense to gen', 'min'], 'number', 'condense to generate time'),
  column('startMinutes', ['Start-up', 'min'], 'number'),
  column('reserveOffer', ['10-min offer', '$/MWh'], 'number'),
  column('secondaryOffer', ['30-min offer', '$/MWh'], 'number'),
  column('incapable', ['Signals no reserves'], 'yes-no'),
  column('exception', ['Exception'], 'text', 'reason'),
];

/** What each curve gives for a segment, beside the MW that it runs up to. */
export const CURVE_VALUES = { offer: 'price', ramp: 'rate' } as const;
export type Curve = keyof typeof CURVE_VALUES;

/** A curve in one cell, `242 @ 0.1, 300 @ 3`, as pairs of text. Undefined if it is not of that form. */
export function splitCurve(text: string): [upToMw: string, value: string][] | undefined {
  const pairs = text
    .split(/[;\n]|,\s/)
    .filter((part) => part.trim() !== '')
    .map((part) => part.split('@').map((side) => side.trim()));
  return pairs.every((pair): pair is [string, string] => pair.length === 2) ? pairs : undefined;
}

/** A segment as typed. With no MW it is a flat curve: one price, or one rate. */
export type Segment = Partial<Record<'upToMw' | 'price' | 'rate', unknown>>;

type Typed = Readonly<Record<string, unknown>>;

/** A unit or an update with its flat curves run up to Economic Maximum: its own, or else `ecoMax`. */
export function withFlatCurves(typed: Typed, ecoMax: unknown): Typed {
  const filled = Object.keys(CURVE_VALUES).flatMap((curve) => {
    const segments: unknown = typed[curve];
    const [only, more] = Array.isArray(segments) ? (segments as (Segment | null)[]) : [];
    if (!only || more || only.upToMw !== undefined) return [];
    return [[curve, [{ ...only, upToMw: typed.ecoMax ?? ecoMax }]] as const];
  });
  return filled.length === 0 ? typed : { ...typed, ...Object.fromEntries(filled) };
}

/**
 * Lays imported units over those of the same name, and adds the rest. What an import does not give
 * stays as it was.
 */
export function mergeUnits<T extends { id?: unknown }>(
  units: readonly T[],
  imported: readonly T[],
): T[] {
  const byId = new Map(imported.map((unit) => [unit.id, unit]));
  const known = new Set(units.map(({ id }) => id));
  return [
    ...units.map((unit) => ({ ...unit, ...byId.get(unit.id) })),
    ...imported.filter(({ id }) => !known.has(id)),
  ];
}

/** A unit file to fill in. Its made-up rows show a unit, a condenser, an update and an exception. */
export const UNIT_TEMPLATE = [
  'Unit,Area,Status,Eco min (MW),Eco max (MW),Reserve max (MW),Present output (MW),Offer (MW @ $/MWh),Ramp (MW @ MW/min),Condense to gen (min),From,To,Market,Submitted,Signals no reserves,Exception',
  'Example steam,RTO,online,100,300,260,240,"200 @ 25, 300 @ 32.5","242 @ 0.1, 300 @ 3",,,,,,,',
  'Example condenser,subzone,condensing,20,100,,,75,5,4,,,,,,',
  'Example steam,,,,,,,,1.5,,2023-01-10 14:00,2023-01-10 17:00,RT,2023-01-10 12:30,,',
  'Example steam,,,,,,,,,,2023-01-11 08:00,2023-01-11 12:00,,,yes,Boiler test',
  '',
].join('\r\n');
