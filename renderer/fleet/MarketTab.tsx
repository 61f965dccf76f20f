import {
  DESIGNS,
  OFFER_CAP,
  REQUIREMENTS,
  requirementName,
  TRANSMISSION_PENALTY,
} from '../../core/fleet/design.ts';
import { INTERVAL_MINUTES } from '../../core/time/instant.ts';
import { entriesIn, type Entry } from '../positions/entries.ts';
import { field, moneyField, mwField, optional } from '../positions/fields.ts';
import { setStudyValue } from '../positions/view.ts';
import type { Column } from '../sheet/types.ts';
import { StudyField } from '../study/StudyField.tsx';
import { Section } from '../ui/layout.tsx';
import { curveText } from './fields.ts';
import { FleetSheet } from './FleetSheet.tsx';
import { useFleet } from './view.ts';

const shaped = (path: string, header: string, placeholder: string, help?: string) =>
  mwField(path, header, { ...optional(placeholder, help), width: undefined });

const LOAD_FIELDS = [
  shaped('loadMw', 'RTO load', 'needed', "The whole RTO's, with the subzone's in it."),
  shaped('daLoadMw', 'RTO DA load', 'as RT'),
  shaped('subzone.loadMw', 'Subzone load', 'no subzone'),
  shaped('subzone.daLoadMw', 'Subzone DA load', 'as RT'),
  shaped('subzone.importLimitMw', 'Subzone import limit', 'none'),
];

const STEPS = curveText('mw', 'price');

const REQUIREMENT_NAME: Column<Entry> = {
  key: 'requirement',
  header: 'Requirement',
  identifies: true,
  get: (row) => requirementName(REQUIREMENTS.find((each) => isFor(row, each))!),
};

function isFor({ area = 'rto', service }: Entry, wanted: (typeof REQUIREMENTS)[number]): boolean {
  return area === wanted.area && service === wanted.service;
}

function Requirements({ design }: { design: (typeof DESIGNS)[keyof typeof DESIGNS] }) {
  const given = entriesIn(useFleet().requirements);
  const slots = REQUIREMENTS.map((wanted) => given.findIndex((row) => isFor(row, wanted)));
  const fields = [
    shaped('mw', 'Required', '0'),
    moneyField('penalty', 'Penalty', '$/MWh', { ...optional(design.penalty), width: undefined }),
    field('steps', 'Then', {
      unit: 'further MW @ $/MWh',
      ...optional(
        STEPS.toText!(design.steps),
        'The curve beyond the requirement: 190 @ 300, 100 @ 50. Or none.',
      ),
      ...STEPS,
    }),
  ];
  const save = (rows: Entry[], undoKey?: string) => {
    const filled = rows.filter((row) => fields.some(({ path }) => row[path[0]!] !== undefined));
    const unlisted = given.filter((_, slot) => !slots.includes(slot));
    setStudyValue(
      ['fleet', 'requirements'],
      [...filled.map((row) => ({ mw: '0', ...row })), ...unlisted],
      undoKey,
    );
  };
  return (
    <FleetSheet
      label="Reserve demand curves"
      leading={[REQUIREMENT_NAME]}
      fields={fields}
      rows={slots.map((slot, i) => given[slot] ?? { ...REQUIREMENTS[i] })}
      pathOf={(i) => ['fleet', 'requirements', slots[i]! < 0 ? -1 - i : slots[i]!]}
      onChange={save}
      ordered
    />
  );
}

/** What the fleet clears against. */
export function MarketTab() {
  const fleet = useFleet();
  const design = DESIGNS[fleet.design === '2020' ? '2020' : 'in-force'];
  const price = { type: 'number', unit: '$/MWh' } as const;
  return (
    <>
      <div className="fields">
        <StudyField
          path={['fleet', 'design']}
          label="Design"
          choices={[
            ['in-force', 'In force: $850, then $300 for 190 MW'],
            ['2020', '2020: $2,000 penalties'],
          ]}
        />
        <StudyField
          path={['fleet', 'energyCap']}
          label="Energy cap"
          {...price}
          placeholder={design.energyCap ?? 'none'}
        />
        <StudyField
          path={['fleet', 'offerCap']}
          label="Offer cap"
          {...price}
          placeholder={OFFER_CAP}
        />
        <StudyField
          path={['fleet', 'transmissionPenalty']}
          label="Transmission penalty"
          {...price}
          placeholder={TRANSMISSION_PENALTY}
        />
        <StudyField
          path={['fleet', 'minutes']}
          label="RT interval"
          unit="min"
          choices={INTERVAL_MINUTES.map(String)}
        />
        <StudyField
          path={['fleet', 'intradayOpens']}
          label="Intraday updates open"
          placeholder="18:30"
          hint="On the day before."
          width={8}
        />
      </div>
      <Section title="Load" note="A number, or open a cell for an hourly or imported shape.">
        <FleetSheet
          label="Load"
          fields={LOAD_FIELDS}
          rows={[fleet]}
          pathOf={() => ['fleet']}
          onChange={([changed], undoKey) => setStudyValue(['fleet'], changed, undoKey)}
          ordered
        />
      </Section>
      <Section
        title="Reserve demand curves"
        note="A blank price takes the design's. A requirement of 0 MW has no curve."
      >
        <Requirements design={design} />
      </Section>
    </>
  );
}
