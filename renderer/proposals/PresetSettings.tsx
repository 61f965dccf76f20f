import { netConeHours, type Preset } from '../../core/breakers/presets.ts';
import type { Proposal } from '../../core/breakers/proposals.ts';
import { dollars } from '../../core/money/words.ts';
import { plural } from '../../core/text.ts';
import { StudyField, StudyListField, splitList } from '../study/StudyField.tsx';
import type { FieldProps } from '../ui/Field.tsx';
import { Section } from '../ui/layout.tsx';
import { changeSettings } from './edits.ts';
import { COUPLINGS, INCLUSIVE, INVOKE_FIELD, REPRICINGS } from './vocabulary.ts';

const SETTINGS: Record<string, Pick<FieldProps, 'label' | 'unit' | 'choices'>> = {
  dayTrigger: { label: '24-hour trigger', unit: '$/MWh' },
  weekTrigger: { label: '168-hour trigger', unit: '$/MWh' },
  threshold: { label: 'Seven-day sum', unit: '$' },
  level: { label: 'Level', unit: '$/MWh' },
  hours: { label: 'Time at the level', unit: 'hours' },
  cap: { label: 'Cap', unit: '$/MWh' },
  businessDays: { label: 'Ends after', unit: 'business days' },
  releaseHours: { label: 'Ends after', unit: 'calm hours' },
  inclusive: { label: 'Trips when', choices: INCLUSIVE },
  coupling: { label: 'DA and RT', choices: COUPLINGS },
  repricing: { label: 'Energy is repriced by', choices: REPRICINGS },
  netCone: { label: 'Net CONE', unit: '$/MW-year' },
  multiple: { label: 'Multiple' },
};
const CALCULATOR = ['netCone', 'multiple'];
/** The duration is either typed or derived, so setting one side clears the other. */
const CLEARS: Record<string, string[]> = {
  hours: CALCULATOR,
  netCone: ['hours'],
  multiple: ['hours'],
};

interface Props {
  index: number;
  preset: Preset;
  set: Record<string, unknown>;
  resolved?: Proposal;
}

function Setting({
  index,
  preset,
  set,
  name,
  placeholder,
}: Props & { name: string; placeholder?: string }) {
  const { choices } = SETTINGS[name]!;
  const standard = String(preset.defaults[name]);
  const own = set[name] as string | number | boolean | undefined;
  const change = (text: string) => {
    const isDefault = text === '' || (choices && text === standard);
    const value = isDefault ? undefined : name === 'inclusive' ? text === 'true' : text;
    changeSettings(index, {
      ...Object.fromEntries((CLEARS[name] ?? []).map((key) => [key, undefined])),
      [name]: value,
    });
  };
  return (
    <StudyField
      {...SETTINGS[name]!}
      type="number"
      path={['proposals', index, 'set', name]}
      value={String(own ?? (choices ? standard : ''))}
      placeholder={placeholder ?? standard}
      hint={own !== undefined && !choices ? `Default ${standard}` : undefined}
      onChange={change}
    />
  );
}

function Calculator(props: Props) {
  const { index, preset, set, resolved } = props;
  const [netCone = '', multiple = '', level = ''] = [...CALCULATOR, 'level'].map(
    (key) => resolved?.settings[key] as string | undefined,
  );
  const inUse = CALCULATOR.some((key) => key in set);
  const hours = resolved && netConeHours(netCone, multiple, level);
  return (
    <Section
      title="Net CONE duration calculator"
      note="How long at the level earns a multiple of Net CONE."
    >
      <div className="fields">
        {CALCULATOR.map((name) => (
          <Setting key={name} {...props} name={name} />
        ))}
        {hours && (
          <p className="calculation" role="status">
            {multiple} × {dollars(netCone)} ÷ {dollars(level)} = <b>{plural(hours, 'hour')}</b>, to
            the nearest hour.{' '}
            {!inUse && hours !== resolved.settings.hours && (
              <button
                className="link"
                onClick={() =>
                  changeSettings(index, { hours: undefined, multiple: preset.defaults.multiple })
                }
              >
                Use this
              </button>
            )}
          </p>
        )}
      </div>
    </Section>
  );
}

export function PresetSettings(props: Props) {
  const { index, preset, resolved } = props;
  const names = Object.keys(SETTINGS).filter(
    (name) => name in preset.defaults && !CALCULATOR.includes(name),
  );
  const [trigger] = resolved?.rule.triggers ?? [];
  const hours = trigger?.type === 'hours-above' ? trigger.hours : undefined;
  return (
    <>
      <Section title="Settings" note="A blank setting keeps the value shown in grey.">
        <div className="fields">
          {names.map((name) => (
            <Setting
              key={name}
              {...props}
              name={name}
              placeholder={name === 'hours' ? hours : undefined}
            />
          ))}
          {'invoke' in preset.defaults && (
            <StudyListField
              {...INVOKE_FIELD}
              path={['proposals', index, 'set', 'invoke']}
              onChange={(text) =>
                changeSettings(index, { invoke: text ? splitList(text) : undefined })
              }
            />
          )}
        </div>
      </Section>
      {preset.family === 'pjm' && <Calculator {...props} />}
    </>
  );
}
