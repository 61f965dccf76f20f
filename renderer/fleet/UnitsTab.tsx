import { asList, asText, entriesIn, type Entry, freeName } from '../positions/entries.ts';
import { field, moneyField, numberField, optional, SPAN_FIELDS } from '../positions/fields.ts';
import type { Column } from '../sheet/types.ts';
import { Section } from '../ui/layout.tsx';
import { UNIT_FIELDS, UPDATE_FIELDS } from './fields.ts';
import { ListSheet } from './FleetSheet.tsx';
import { useFleet, useFleetView } from './view.ts';

const WIDE = { width: undefined };
const UP_TO = numberField('upToMw', 'Up to', 'MW', WIDE);
const OFFER_FIELDS = [UP_TO, moneyField('price', 'Price', '$/MWh', WIDE)];
const RAMP_FIELDS = [UP_TO, numberField('rate', 'Rate', 'MW/min', WIDE)];
const EXCEPTION_FIELDS = [...SPAN_FIELDS, field('reason', 'Reason', optional(undefined))];

const UPDATE_COUNT: Column<Entry> = {
  key: 'updates',
  header: 'Updates',
  type: 'number',
  width: 70,
  get: (unit) => String(asList(unit.updates).length || ''),
};

export const newUnit = (units: readonly Entry[]): Entry => ({
  id: freeName('Unit', units.length + 1, units),
  ecoMax: '',
});

function UnitDetails({ index, unit }: { index: number; unit: Entry }) {
  const name = asText(unit.id);
  const path = ['fleet', 'units', index];
  return (
    <>
      <div className="fleet-pair">
        <Section title={`Offer of ${name}`} note="Up to 20 segments, at prices that never fall.">
          <ListSheet
            label="Offer segments"
            path={[...path, 'offer']}
            fields={OFFER_FIELDS}
            newRow={() => ({ upToMw: '', price: '' })}
            visibleRows={6}
            ordered
          />
        </Section>
        <Section title="Ramp rates" note="For other rates by hour or market, add an update.">
          <ListSheet
            label="Ramp segments"
            path={[...path, 'ramp']}
            fields={RAMP_FIELDS}
            newRow={() => ({ upToMw: '', rate: '' })}
            visibleRows={6}
            ordered
          />
        </Section>
      </div>
      <Section
        title={`Updates to ${name}`}
        note="Each changes the values that it gives, for its hours and market. The last one wins."
      >
        <ListSheet
          label="Updates"
          path={[...path, 'updates']}
          fields={UPDATE_FIELDS}
          ecoMax={unit.ecoMax}
          newRow={() => ({})}
          visibleRows={6}
          ordered
        />
      </Section>
      <Section
        title="Approved exceptions"
        note="While it holds one, its signal that it cannot provide reserves makes its capability zero."
      >
        <ListSheet
          label="Approved exceptions"
          path={[...path, 'exceptions']}
          fields={EXCEPTION_FIELDS}
          newRow={() => ({ from: '', to: '' })}
          visibleRows={4}
        />
      </Section>
    </>
  );
}

/** The units, and the curves, updates and exceptions of the one that is selected. */
export function UnitsTab() {
  const units = entriesIn(useFleet().units);
  const index = Math.min(
    useFleetView((view) => view.unit),
    units.length - 1,
  );
  return (
    <>
      <ListSheet
        label="Units"
        path={['fleet', 'units']}
        fields={UNIT_FIELDS}
        trailing={[UPDATE_COUNT]}
        newRow={newUnit}
        copyRow={(unit, all) => ({ ...unit, id: freeName(asText(unit.id), 2, all) })}
        visibleRows={8}
        onSelect={([unit]) => unit === undefined || useFleetView.setState({ unit })}
      />
      {index >= 0 && <UnitDetails key={index} index={index} unit={units[index]!} />}
    </>
  );
}
