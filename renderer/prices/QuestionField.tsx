import type { ImportOptions, Question } from '../../main/importers/options.ts';
import { Field } from '../ui/Field.tsx';

export interface OptionFieldsProps {
  options: ImportOptions;
  onChange: (change: ImportOptions) => void;
}

const ANSWERS: Record<string, string> = {
  da: 'Day-ahead (DA)',
  rt: 'Real-time (RT)',
  'month-first': 'Month first: 01/02 is 2 January',
  'day-first': 'Day first: 01/02 is 1 February',
  point: 'Decimal point: 1,234 is over a thousand',
  comma: 'Decimal comma: 1,234 is just over one',
  'in-order': 'The first row with that time is the earlier hour',
  skip: 'Leave that hour out, as a gap',
  keep: 'Keep the stored values',
  replace: "Replace them with this file's",
};

/** One of a file's open questions. Nothing is chosen for the user. */
export function QuestionField({
  question,
  options,
  onChange,
}: OptionFieldsProps & { question: Question }) {
  const { option, cause, choices } = question;
  const value = options[option] as string | undefined;
  return (
    <fieldset className="import-question">
      <legend>{cause}</legend>
      {choices?.map((choice) => (
        <label key={choice}>
          <input
            type="radio"
            name={option}
            checked={value === choice}
            onChange={() => onChange({ [option]: choice })}
          />
          {ANSWERS[choice]}
        </label>
      )) ?? (
        <Field
          label="Node"
          value={value ?? ''}
          width={24}
          onChange={(text) => onChange({ [option]: text || undefined })}
        />
      )}
    </fieldset>
  );
}
