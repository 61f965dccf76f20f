import { useDraft } from '../study/store.ts';
import { Section } from '../ui/layout.tsx';
import { asEntry, asList, entriesIn, type Entry } from './entries.ts';
import { moneyField, mwField, numberField } from './fields.ts';
import { StudySheet } from './StudySheet.tsx';
import { setStudyValue } from './view.ts';

const BLOCK_FIELDS = [
  numberField('mw', 'Block', 'MW', { width: undefined }),
  moneyField('cost', 'Cost', '$/MWh', { width: undefined }),
];
const LOAD_FIELDS = [mwField('systemLoadMw', 'System load', { width: undefined })];

/** With neither blocks nor load, the study has no uplift inputs at all. */
function setUplift({ blocks, systemLoadMw = '', ...rest }: Entry, undoKey?: string): void {
  const isEmpty = asList(blocks).length === 0 && systemLoadMw === '';
  const uplift = { ...rest, blocks: blocks ?? [], systemLoadMw };
  setStudyValue(['uplift'], isEmpty ? undefined : uplift, undoKey);
}

export function UpliftTab() {
  const uplift = asEntry(useDraft().uplift);
  return (
    <>
      <p className="muted">
        Generators whose costs are above a cap are made whole, and load pays. These inputs give an
        estimate of its share; without them, a load's saving is an upper bound.
      </p>
      <div className="columns">
        <Section title="High-cost blocks" note="The whole market's, not only this book's.">
          <StudySheet
            label="High-cost blocks"
            fields={BLOCK_FIELDS}
            rows={entriesIn(uplift.blocks)}
            pathOf={(index) => ['uplift', 'blocks', index]}
            onChange={(blocks) => setUplift({ ...uplift, blocks })}
            newRow={() => ({ mw: '', cost: '' })}
          />
        </Section>
        <Section title="System load" note="What the uplift is shared over.">
          <StudySheet
            label="System load"
            fields={LOAD_FIELDS}
            rows={[uplift]}
            pathOf={() => ['uplift']}
            onChange={([changed], undoKey) => setUplift(changed!, undoKey)}
            ordered
          />
        </Section>
      </div>
    </>
  );
}
