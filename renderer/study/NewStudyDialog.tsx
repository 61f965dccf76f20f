import { type FormEvent, useState } from 'react';
import type { ReadyStudy } from '../../core/study/sample.ts';
import { useCommand } from '../api/use-command.ts';
import { notifyFailure } from '../app/activity.ts';
import { closeDialog, goTo, type Screen } from '../app/navigation.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
import { Banner, Section } from '../ui/layout.tsx';
import { createStudy } from './library.ts';
import type { Draft } from './store.ts';

function begin(draft: Draft, screen: Screen): void {
  createStudy(draft).then(() => {
    closeDialog();
    goTo(screen);
  }, notifyFailure);
}

export const openReadyStudy = ({ study }: ReadyStudy): void => begin(study, 'Exposure');

function OnStoredPrices() {
  const [node, setNode] = useState<string>();
  const [typed, setTyped] = useState<{ name?: string; from?: string; to?: string }>({});
  const catalog = useCommand('studies.catalog', {}).data ?? [];
  const { data: proposed, loading } = useCommand('studies.propose', { node });
  if (!proposed) {
    return loading ? null : (
      <Banner tone="info">No prices are stored yet. Import some on the Prices screen first.</Banner>
    );
  }

  const nodes = new Map(
    catalog.filter(({ kind }) => kind === 'lmp').map((info) => [info.node, info.name]),
  );
  const proposedNode = [...nodes].find((pair) => pair.includes(String(proposed.monitor?.rto)))?.[0];
  const {
    name = proposed.name ?? '',
    from = proposed.period.from,
    to = proposed.period.to,
  } = typed;
  const field = (key: keyof typeof typed) => (value: string) =>
    setTyped({ ...typed, [key]: value });
  const submit = (event: FormEvent) => {
    event.preventDefault();
    begin({ ...proposed, name: name || undefined, period: { from, to } }, 'Positions');
  };
  return (
    <form className="stack tight" onSubmit={submit}>
      <div className="fields">
        <Field label="Name" value={name} onChange={field('name')} width={32} />
        <Field
          label="Node that stands for the RTO"
          choices={[...nodes]}
          value={node ?? proposedNode ?? ''}
          onChange={setNode}
        />
      </div>
      <div className="fields">
        <Field label="From" type="date" value={from} onChange={field('from')} />
        <Field label="To" type="date" value={to} onChange={field('to')} />
      </div>
      <div className="row">
        <span className="muted spacer">
          The period offered is around the node's highest-priced day.
        </span>
        <button className="primary" disabled={loading}>
          Create study
        </button>
      </div>
    </form>
  );
}

export function NewStudyDialog() {
  const ready = useCommand('studies.ready', {}).data ?? [];
  return (
    <Dialog title="New study" onClose={closeDialog}>
      <Section title="On your prices">
        <OnStoredPrices />
      </Section>
      <Section title="Ready-made" note="These need no import.">
        <ul className="choices">
          {ready.map((entry) => (
            <li key={entry.title}>
              <div>
                <h3>{entry.title}</h3>
                <p className="muted">{entry.note}</p>
              </div>
              <button aria-label={`Open ${entry.title}`} onClick={() => openReadyStudy(entry)}>
                Open
              </button>
            </li>
          ))}
        </ul>
      </Section>
    </Dialog>
  );
}
