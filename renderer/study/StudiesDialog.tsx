import { useEffect, useState } from 'react';
import type { StudyListing } from '../../main/store/studies.ts';
import { call, failureOf } from '../api/client.ts';
import { closeDialog } from '../app/navigation.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Banner, Section } from '../ui/layout.tsx';
import {
  deleteStudy,
  duplicateStudy,
  openStudy,
  openStudyFile,
  renameStudy,
  restoreStudy,
  studyName,
  useLibraryVersion,
} from './library.ts';
import { startStudy } from './new-study.ts';
import { useStudy } from './store.ts';

type Attempt = (work: Promise<unknown>) => void;

const SAVED_AT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

function StudyRow({ study, attempt }: { study: StudyListing; attempt: Attempt }) {
  const { id, savedAt } = study;
  const name = studyName(study);
  const isOpen = useStudy((state) => state.stored?.id === id);
  const [isRenaming, setRenaming] = useState(false);
  const finishRenaming = (typed: string) => {
    setRenaming(false);
    if (typed.trim() !== '' && typed !== name) attempt(renameStudy(id, typed.trim()));
  };
  const button = (label: string, run: () => void) => (
    <button className="quiet" aria-label={`${label} ${name}`} onClick={run}>
      {label}
    </button>
  );
  return (
    <li>
      {isRenaming ? (
        <input
          aria-label="New name"
          defaultValue={name}
          autoFocus
          onFocus={({ target }) => target.select()}
          onBlur={({ target }) => finishRenaming(target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' && event.key !== 'Escape') return;
            event.preventDefault();
            if (event.key === 'Escape') event.currentTarget.value = name;
            event.currentTarget.blur();
          }}
        />
      ) : (
        <div>
          <button className="link" onClick={() => attempt(openStudy(id).then(closeDialog))}>
            {name}
          </button>{' '}
          {isOpen && <span className="badge accent">Open</span>}
          <div className="muted">Saved {SAVED_AT.format(Date.parse(savedAt))}</div>
        </div>
      )}
      {button('Rename', () => setRenaming(true))}
      {button('Duplicate', () => attempt(duplicateStudy(id)))}
      {button('Delete', () => attempt(deleteStudy(id, name)))}
    </li>
  );
}

export function StudiesDialog() {
  const [studies, setStudies] = useState<StudyListing[]>([]);
  const [failure, setFailure] = useState<string>();
  const attempt: Attempt = (work) =>
    void work.then(
      () => setFailure(undefined),
      (error: unknown) => setFailure(failureOf(error).message),
    );
  useEffect(() => {
    const list = () =>
      void call('studies.list', {}).then(setStudies, (error: unknown) =>
        setFailure(failureOf(error).message),
      );
    list();
    return useLibraryVersion.subscribe(list);
  }, []);

  const deleted = studies.filter((study) => study.deleted);
  const actions = (
    <>
      <button onClick={() => attempt(openStudyFile())}>Open study file…</button>
      <button className="primary" onClick={startStudy}>
        New study…
      </button>
    </>
  );
  return (
    <Dialog title="Studies" onClose={closeDialog} actions={actions}>
      {failure && <Banner tone="error">{failure}</Banner>}
      {studies.length === deleted.length && (
        <p className="muted">There is no study yet. Start a new one.</p>
      )}
      <ul className="choices">
        {studies
          .filter((study) => !study.deleted)
          .map((study) => (
            <StudyRow key={study.id} study={study} attempt={attempt} />
          ))}
      </ul>
      {deleted.length > 0 && (
        <Section title="Deleted">
          <ul className="choices">
            {deleted.map((study) => (
              <li key={study.id}>
                <span className="muted">{studyName(study)}</span>
                <button
                  className="quiet"
                  aria-label={`Restore ${studyName(study)}`}
                  onClick={() => attempt(restoreStudy(study.id))}
                >
                  Restore
                </button>
              </li>
            ))}
          </ul>
        </Section>
      )}
    </Dialog>
  );
}
