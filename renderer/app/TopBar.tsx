import { problemAt, useProblems } from '../study/report.ts';
import { editStudy, useDraft, useStudy } from '../study/store.ts';
import { EXPORT, perform } from './actions.ts';
import { MenuBar } from './MenuBar.tsx';
import { openDialog } from './navigation.ts';

function StudyControls() {
  const { name = '', period } = useDraft();
  const problems = useProblems();
  const day = (key: 'from' | 'to', label: string) => (
    <input
      type="date"
      aria-label={label}
      aria-invalid={problemAt(problems, ['period', key]) !== undefined}
      max="2199-12-31"
      value={period[key] ?? ''}
      onChange={({ target }) =>
        editStudy((draft) => void (draft.period[key] = target.value), `period.${key}`)
      }
    />
  );
  return (
    <div className="study-controls" data-undo="study">
      <input
        className="study-name"
        aria-label="Study name"
        placeholder="Untitled study"
        value={name}
        onChange={({ target }) =>
          editStudy((draft) => void (draft.name = target.value || undefined), 'name')
        }
      />
      <button className="quiet" onClick={() => openDialog('studies')}>
        Studies…
      </button>
      <span className="spacer" />
      {day('from', 'First operating day')}
      <span className="muted">to</span>
      {day('to', 'Last operating day')}
      <button onClick={() => openDialog('settings')}>Settings…</button>
      <button className="primary" onClick={() => perform(EXPORT)}>
        {EXPORT.label}
      </button>
    </div>
  );
}

export function TopBar() {
  const hasStudy = useStudy((state) => state.draft !== undefined);
  return (
    <header className="top-bar">
      <MenuBar />
      {hasStudy && <StudyControls />}
    </header>
  );
}
