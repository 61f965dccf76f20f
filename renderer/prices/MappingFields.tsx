import { PJM_ZONE } from '../../core/time/zone.ts';
import type { ImportOptions, Mapping } from '../../main/importers/options.ts';
import { Field } from '../ui/Field.tsx';
import type { OptionFieldsProps } from './QuestionField.tsx';

const ZONES = [
  [PJM_ZONE, 'Eastern, with daylight time (EPT)'],
  ['Etc/GMT+5', 'Eastern standard time all year'],
  ['UTC', 'UTC'],
  ['America/Chicago', 'Central, with daylight time'],
  ...Intl.supportedValuesOf('timeZone')
    .filter((zone) => zone !== PJM_ZONE && zone !== 'America/Chicago')
    .map((zone) => [zone, zone] as const),
] as const;
const CHOOSE = ['', 'Choose…'] as const;
const NONE = ['', 'None'] as const;
const MOST_COLUMNS_OFFERED = 200;

/** The questions that these fields ask, in place of a list of answers. */
export const MAPPED_OPTIONS = new Set<keyof ImportOptions>([
  'timeColumn',
  'timeZone',
  'stamps',
  'priceColumns',
  'market',
]);

type TextOption = Exclude<keyof Mapping, 'priceColumns' | 'mwColumns'> | 'market' | 'name';

interface Props extends OptionFieldsProps {
  header: readonly string[];
  /** Those of `MAPPED_OPTIONS` that the file leaves open. */
  open: ReadonlySet<string>;
  takesName: boolean;
}

function ValueColumns({ header, options, onChange, open }: Props) {
  const { timeColumn, hourColumn, nodeColumn, priceColumns = [], mwColumns = [] } = options;
  const offered = header.filter(
    (heading) => ![timeColumn, hourColumn, nodeColumn].includes(heading),
  );
  const choose = (heading: string, use: string) => {
    const listed = (headings: string[], isIn: boolean) =>
      header.filter((each) => (each === heading ? isIn : headings.includes(each)));
    onChange({
      priceColumns: listed(priceColumns, use === 'price'),
      mwColumns: listed(mwColumns, use === 'mw'),
    });
  };
  return (
    <fieldset className="import-question">
      <legend className={open.has('priceColumns') ? 'problem' : undefined}>
        What does each column hold?
      </legend>
      <div className="fields import-columns">
        {offered.slice(0, MOST_COLUMNS_OFFERED).map((heading) => (
          <Field
            key={heading}
            label={heading}
            value={
              priceColumns.includes(heading) ? 'price' : mwColumns.includes(heading) ? 'mw' : ''
            }
            choices={[
              ['', 'Leave out'],
              ['price', 'Price ($/MWh)'],
              ['mw', 'MW'],
            ]}
            onChange={(use) => choose(heading, use)}
          />
        ))}
      </div>
    </fieldset>
  );
}

/** How to read a table in the user's own layout. `options` hold the proposal, with their changes. */
export function MappingFields(props: Props) {
  const { options, onChange, open, takesName } = props;
  const header = [...new Set(props.header.filter(Boolean))];
  const field = (option: TextOption, blank?: '') => ({
    value: options[option] ?? '',
    problem: open.has(option) ? 'The file does not say.' : undefined,
    onChange: (value: string) => onChange({ [option]: value || blank }),
  });
  const hasPrices = (options.priceColumns?.length ?? 0) > 0;
  const zones =
    ZONES.some(([zone]) => zone === options.timeZone) || !options.timeZone
      ? ZONES
      : [options.timeZone, ...ZONES];
  return (
    <>
      <div className="fields">
        <Field label="Time or date column" choices={header} width={22} {...field('timeColumn')} />
        <Field
          label="Hour column"
          choices={[NONE, ...header]}
          width={14}
          {...field('hourColumn', '')}
        />
        <Field
          label="Time zone"
          choices={[open.has('timeZone') ? CHOOSE : ['', 'As the file says'], ...zones]}
          width={30}
          {...field('timeZone')}
        />
        <Field
          label="Each time is its interval's"
          choices={[CHOOSE, ['beginning', 'Beginning'], ['ending', 'End']]}
          width={18}
          {...field('stamps')}
        />
        <Field
          label="Column of nodes or names"
          choices={[NONE, ...header]}
          width={20}
          {...field('nodeColumn', '')}
        />
        {hasPrices && (
          <Field
            label="Market"
            choices={[
              open.has('market') ? CHOOSE : ['', 'As the file says'],
              ['da', 'Day-ahead'],
              ['rt', 'Real-time'],
            ]}
            width={16}
            {...field('market')}
          />
        )}
        {takesName && (
          <Field label="Name" placeholder="The column's heading" width={22} {...field('name')} />
        )}
      </div>
      <ValueColumns {...props} header={header} />
    </>
  );
}
