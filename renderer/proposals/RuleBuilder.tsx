import { MOST_TRIGGERS, type RuleInput } from '../../core/breakers/rule.ts';
import type { FieldPath } from '../../core/errors.ts';
import { editStudy } from '../study/store.ts';
import { setAtPath, StudyField, StudyListField } from '../study/StudyField.tsx';
import type { FieldProps } from '../ui/Field.tsx';
import { Section } from '../ui/layout.tsx';
import { COUPLINGS, INCLUSIVE, INVOKE_FIELD, REPRICINGS } from './vocabulary.ts';

/** One kind of trigger, effect or release: its name, its fields, and their values to start from. */
interface Kind {
  label: string;
  fields: Record<string, Pick<FieldProps, 'label' | 'unit' | 'choices' | 'placeholder'>>;
  start: Record<string, unknown>;
}

const price = (label: string, placeholder?: string) => ({ label, unit: '$/MWh', placeholder });
const hours = (label: string, placeholder?: string) => ({ label, unit: 'hours', placeholder });
const inclusive = { label: 'Trips when', choices: INCLUSIVE };

const TRIGGERS: Record<string, Kind> = {
  average: {
    label: 'A rolling average',
    fields: { windowHours: hours('Window'), level: price('Level'), inclusive },
    start: { windowHours: 24, level: 1000, inclusive: true },
  },
  sum: {
    label: 'A sum of five-minute prices',
    fields: { windowHours: hours('Window'), threshold: { label: 'Level', unit: '$' }, inclusive },
    start: { windowHours: 168, threshold: 1_359_100, inclusive: false },
  },
  'hours-above': {
    label: 'Time at or above a level',
    fields: {
      windowHours: hours('Window', 'two days'),
      level: price('Level'),
      hours: hours('Time'),
    },
    start: { level: 2000, hours: 12 },
  },
};

const EFFECTS: Record<string, Kind> = {
  cap: {
    label: 'A cap on total LMP',
    fields: { cap: price('Cap'), floor: price('Floor', 'none') },
    start: { cap: 1000 },
  },
  'reserve-pricing': {
    label: 'Lower reserve penalties',
    fields: {
      reserveCap: price('Reserve cap', '2000'),
      energyCap: price('Energy cap', '4000'),
      repricing: { label: 'Energy is repriced by', choices: REPRICINGS },
    },
    start: { repricing: 'ceiling' },
  },
};

const RELEASES: Record<string, Kind> = {
  unused: {
    label: 'Business days with the cap unused',
    fields: { businessDays: { label: 'Business days' } },
    start: { businessDays: 5 },
  },
  calm: {
    label: 'Time below a price',
    fields: { below: price('Below'), hours: hours('For') },
    start: { below: 1000, hours: 24 },
  },
  'daily-check': {
    label: 'A daily check of the triggers',
    fields: { hour: { label: 'At hour', unit: '0 to 23' } },
    start: { hour: 4 },
  },
  fixed: { label: 'A fixed time', fields: { hours: hours('After') }, start: { hours: 72 } },
};

const set = (path: FieldPath, value: unknown) =>
  editStudy((draft) => setAtPath(draft, path, value));

function Part({
  label,
  kinds,
  part,
  path,
}: {
  label: string;
  kinds: Record<string, Kind>;
  part: { type: string };
  path: FieldPath;
}) {
  const kind = kinds[part.type]!;
  const values = { ...kind.start, ...part } as Record<string, string | boolean>;
  return (
    <>
      <StudyField
        label={label}
        path={[...path, 'type']}
        choices={Object.entries(kinds).map(([type, each]) => [type, each.label] as const)}
        onChange={(type) => set(path, { type, ...kinds[type]!.start })}
        width={32}
      />
      {Object.entries(kind.fields).map(([key, field]) => (
        <StudyField
          key={key}
          type="number"
          path={[...path, key]}
          {...field}
          {...(field.choices && {
            value: String(values[key]),
            onChange: (text: string) =>
              set([...path, key], key === 'inclusive' ? text === 'true' : text),
          })}
        />
      ))}
    </>
  );
}

function Watched({ rule, path }: { rule: RuleInput; path: FieldPath }) {
  const { watch = 'lmp', subzone = false, markets = ['da', 'rt'], coupling = 'independent' } = rule;
  return (
    <div className="fields">
      <StudyField
        label="Price watched"
        path={[...path, 'watch']}
        choices={[
          ['lmp', "The RTO's LMP"],
          ['both', "The RTO's and the subzone's LMP"],
          ['srmcp', 'Synchronized reserve (SRMCP)'],
        ]}
        value={watch === 'lmp' && subzone ? 'both' : watch}
        onChange={(choice) =>
          set(path, {
            ...rule,
            watch: choice === 'srmcp' ? choice : 'lmp',
            subzone: choice === 'both',
          })
        }
        width={32}
      />
      <StudyField
        label="Markets"
        path={[...path, 'markets']}
        choices={[
          ['da,rt', 'DA and RT'],
          ['rt', 'RT only'],
          ['da', 'DA only'],
        ]}
        value={markets.toSorted().join()}
        onChange={(choice) => set([...path, 'markets'], choice.split(','))}
      />
      {markets.length > 1 && (
        <StudyField
          label="DA and RT"
          path={[...path, 'coupling']}
          choices={COUPLINGS}
          value={coupling}
        />
      )}
    </div>
  );
}

/** Builds a rule from any triggers, effect and release. */
export function RuleBuilder({ rule, path }: { rule: RuleInput; path: FieldPath }) {
  const { triggers = [] } = rule;
  const triggersPath = [...path, 'triggers'];
  const addTrigger = (
    <button
      disabled={triggers.length >= MOST_TRIGGERS}
      onClick={() =>
        set(triggersPath, [...triggers, { type: 'average', ...TRIGGERS.average!.start }])
      }
    >
      Add a trigger
    </button>
  );
  return (
    <>
      <Section title="Triggers" note="Any one of them trips the breaker." actions={addTrigger}>
        <Watched rule={rule} path={path} />
        {triggers.map((trigger, i) => (
          <div key={i} className="fields" role="group" aria-label={`Trigger ${i + 1}`}>
            <Part
              label={`Trigger ${i + 1}`}
              kinds={TRIGGERS}
              part={trigger}
              path={[...triggersPath, i]}
            />
            <button
              className="quiet beside-fields"
              aria-label={`Remove trigger ${i + 1}`}
              onClick={() => set(triggersPath, triggers.toSpliced(i, 1))}
            >
              Remove
            </button>
          </div>
        ))}
        <StudyListField {...INVOKE_FIELD} path={[...path, 'invoke']} />
      </Section>
      <Section title="Effect and release">
        <div className="fields" role="group" aria-label="Effect">
          <Part
            label="While it is on"
            kinds={EFFECTS}
            part={rule.effect}
            path={[...path, 'effect']}
          />
        </div>
        <div className="fields" role="group" aria-label="Release">
          <Part
            label="It ends after"
            kinds={RELEASES}
            part={rule.release}
            path={[...path, 'release']}
          />
        </div>
      </Section>
    </>
  );
}
