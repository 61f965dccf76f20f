import { SHORT_SUSPENSION_HOURS } from '../../core/prices/suspension.ts';
import { PJM_ZONE } from '../../core/time/zone.ts';
import { closeDialog } from '../app/navigation.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Section } from '../ui/layout.tsx';
import { GAP_RULE_WORDS } from './gap-rules.ts';
import { useDraft } from './store.ts';
import { StudyField, StudyListField } from './StudyField.tsx';

const ZONES = [PJM_ZONE, 'America/Chicago', 'Australia/Brisbane', 'UTC'];

export function SettingsDialog() {
  const { gaps = 'refuse', prices = 'stored', shortSuspensionHours } = useDraft();
  const shortHours =
    gaps === 'refuse' || gaps === 'skip' ? undefined : SHORT_SUSPENSION_HOURS[gaps];
  return (
    <Dialog
      title="Study settings"
      onClose={closeDialog}
      actions={
        <button className="primary" onClick={closeDialog}>
          Done
        </button>
      }
    >
      <StudyField label="Name" path={['name']} width={48} placeholder="Untitled study" />
      <div className="fields">
        <StudyField label="From" type="date" path={['period', 'from']} />
        <StudyField label="To" type="date" path={['period', 'to']} />
        <StudyField
          label="Time zone"
          path={['timeZone']}
          placeholder={PJM_ZONE}
          suggestions={ZONES}
          width={24}
        />
      </div>
      <StudyListField
        label="Other holidays"
        path={['holidays']}
        placeholder="2022-12-23, 2022-12-30"
        hint="Not business days. NERC's are built in."
        width={48}
      />
      <StudyField
        label="Prices"
        path={['prices']}
        value={prices}
        choices={[
          ['stored', 'Those stored in this workspace'],
          ['synthetic', 'The built-in synthetic storm (January 2030)'],
        ]}
      />
      <Section title="Missing prices">
        <div className="fields">
          <StudyField
            label="When a needed price is missing"
            path={['gaps']}
            value={gaps}
            choices={Object.entries(GAP_RULE_WORDS).map(
              ([rule, { label }]) => [rule, label] as const,
            )}
          />
          {(shortHours ?? shortSuspensionHours) !== undefined && (
            <StudyField
              label="Short means up to"
              unit="hours"
              type="number"
              path={['shortSuspensionHours']}
              placeholder={String(shortHours ?? '')}
            />
          )}
        </div>
        <p className="muted">{GAP_RULE_WORDS[gaps].effect}</p>
      </Section>
    </Dialog>
  );
}
