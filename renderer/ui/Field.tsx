import { useId, useState } from 'react';
import { plainNumber } from '../../core/money/typed.ts';

export interface FieldProps {
  label: string;
  value: string;
  /** Called on each keystroke. A `number` field gives `$1,234.50` as `1234.50`. */
  onChange: (value: string) => void;
  type?: 'text' | 'number' | 'date';
  /** Makes it a list to choose from. A pair is a value and its label. */
  choices?: readonly (string | readonly [string, string])[];
  suggestions?: readonly string[];
  unit?: string;
  placeholder?: string;
  hint?: string;
  problem?: string;
  /** In characters. */
  width?: number;
  /** What `onChange` is given for the typed text. */
  tidy?: (text: string) => string;
  /** Ctrl+Z undoes the study's last edit, and not just this field's. */
  undoesInStudy?: boolean;
}

export function Field(props: FieldProps) {
  const {
    label,
    value,
    onChange,
    type = 'text',
    choices,
    suggestions,
    unit,
    placeholder,
    hint,
    problem,
    width,
  } = props;
  const id = useId();
  // What is being typed stays as typed, though the study holds it tidied.
  const [typing, setTyping] = useState<{ text: string; value: string }>();
  const note = problem ?? hint;
  const shared = {
    id,
    'aria-invalid': problem !== undefined,
    'aria-describedby': note === undefined ? undefined : `${id}-note`,
    style: width === undefined ? undefined : { width: `${width + 2}ch` },
  };
  const onType = (text: string) => {
    const tidied = props.tidy?.(text) ?? (type === 'number' ? plainNumber(text) : text);
    setTyping({ text, value: tidied });
    onChange(tidied);
  };

  return (
    <div className="field" data-undo={props.undoesInStudy ? 'study' : undefined}>
      <label htmlFor={id}>
        {label}
        {unit && <span className="muted"> ({unit})</span>}
      </label>
      {choices ? (
        <select {...shared} value={value} onChange={(event) => onChange(event.target.value)}>
          {choices.map((choice) => {
            const [key, text] = typeof choice === 'string' ? [choice, choice] : choice;
            return (
              <option key={key} value={key}>
                {text}
              </option>
            );
          })}
        </select>
      ) : (
        <input
          {...shared}
          type={type === 'date' ? 'date' : 'text'}
          className={type === 'number' ? 'number' : undefined}
          inputMode={type === 'number' ? 'decimal' : undefined}
          list={suggestions && `${id}-list`}
          autoComplete="off"
          spellCheck={false}
          placeholder={placeholder}
          value={typing?.value === value ? typing.text : value}
          onChange={(event) => onType(event.target.value)}
          onBlur={() => setTyping(undefined)}
        />
      )}
      {suggestions && (
        <datalist id={`${id}-list`}>
          {suggestions.map((text) => (
            <option key={text} value={text} />
          ))}
        </datalist>
      )}
      {note !== undefined && (
        <small id={`${id}-note`} className={problem === undefined ? 'muted' : 'problem'}>
          {note}
        </small>
      )}
    </div>
  );
}
