import {
  type ClipboardEvent,
  type InputEvent,
  type KeyboardEvent,
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { dropUnfinished } from '../study/store.ts';
import { enterText, keepText, pasteText } from './actions.ts';
import { completionOf, headingOf, isNumeric, matchingChoices } from './cells.ts';
import { keyName, navigate } from './keys.ts';
import type { Editing, SheetModel } from './use-sheet.ts';

const MOST_CHOICES_SHOWN = 8;
/** The window's shortcuts, such as Ctrl+S, as against those that edit text. */
const WINDOW_SHORTCUT = /^Ctrl\+[^ACVXYZ]$/;

interface EditorProps<Row> {
  sheet: SheetModel<Row>;
  editing: Editing;
  focusGrid: () => void;
}

/** The active cell's text field, with its column's choices completed as they are typed. */
export function Editor<Row>({ sheet, editing, focusGrid }: EditorProps<Row>) {
  const column = sheet.props.columns[sheet.selection.active.col]!;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const isOver = useRef(false);
  const [typed, setTyped] = useState<string>();
  const [marked, setMarked] = useState<string>();
  const choices = matchingChoices(column, typed ?? '').slice(0, MOST_CHOICES_SHOWN);

  useLayoutEffect(() => {
    const field = input.current!;
    field.focus({ preventScroll: true });
    field.setSelectionRange(field.value.length, field.value.length);
  }, []);

  const keep = useEffectEvent(() => keepText(sheet, input.current!.value));
  useEffect(() => keep(), [typed, marked]);
  useEffect(() => dropUnfinished, []);

  function close() {
    isOver.current = true;
    focusGrid();
  }

  function onInput({ currentTarget: field, nativeEvent }: InputEvent<HTMLInputElement>) {
    const text = field.value;
    const isAdding = nativeEvent.inputType === 'insertText' && field.selectionEnd === text.length;
    const completion = isAdding ? completionOf(column, text) : undefined;
    if (completion)
      field.setRangeText(completion.slice(text.length), text.length, text.length, 'select');
    setTyped(text);
    setMarked(completion);
  }

  function stepThroughChoices(step: number) {
    const at = choices.indexOf(marked ?? input.current!.value);
    const choice = choices.at(at < 0 && step < 0 ? -1 : (at + step) % choices.length)!;
    input.current!.value = choice;
    setMarked(choice);
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>) {
    if (event.nativeEvent.isComposing) return;
    const [key, text] = [keyName(event), event.currentTarget.value];
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    const movesOn =
      /^(Shift\+)?(Enter|Tab)$/.test(key) || (!editing.inPlace && key.startsWith('Arrow'));
    if (WINDOW_SHORTCUT.test(key)) {
      close();
      return void enterText(sheet, text);
    }
    if (step && choices.length > 0) stepThroughChoices(step);
    else if (key === 'F2') sheet.update({ editing: { ...editing, inPlace: !editing.inPlace } });
    else if (key === 'Escape' || key === 'Ctrl+Enter' || movesOn) {
      close();
      if (key === 'Escape') sheet.update({ editing: undefined });
      else if (movesOn) navigate(sheet, key, sheet.sizeWith(enterText(sheet, text)));
      else enterText(sheet, text, sheet.range);
    } else return;
    event.preventDefault();
  }

  function onPaste(event: ClipboardEvent) {
    const text = event.clipboardData.getData('text/plain');
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    close();
    pasteText(sheet, text);
  }

  return (
    <div className="sheet-editor">
      <input
        ref={input}
        className={isNumeric(column) ? 'number' : undefined}
        aria-label={headingOf(column)}
        {...(choices.length > 0 && {
          role: 'combobox',
          'aria-expanded': true,
          'aria-controls': id,
          'aria-autocomplete': 'both',
        })}
        autoComplete="off"
        spellCheck={false}
        defaultValue={editing.text}
        onInput={onInput}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
        // A look at another window leaves the edit open.
        onBlur={({ target }) =>
          isOver.current || document.activeElement === target || enterText(sheet, target.value)
        }
      />
      {choices.length > 0 && (
        <div id={id} role="listbox" aria-label="Choices" className="sheet-popup">
          {choices.map((choice) => (
            <div
              key={choice}
              role="option"
              aria-selected={choice === marked}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => {
                close();
                enterText(sheet, choice);
              }}
            >
              {choice}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
