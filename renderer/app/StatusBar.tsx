import { cancelReport, useReport } from '../study/report.ts';
import { useSaving } from '../study/saving.ts';
import { useStudy } from '../study/store.ts';
import { dismiss, type Job, useActivity } from './activity.ts';

function JobProgress({ title, progress, cancel }: Omit<Job, 'id'>) {
  return (
    <span className="job">
      {title}
      <progress aria-label={title} value={progress?.share} />
      <span className="muted">{progress?.message}</span>
      <button className="link" onClick={cancel}>
        Cancel
      </button>
    </span>
  );
}

function Notices() {
  const notices = useActivity((state) => state.notices);
  return (
    <div className="notices" aria-live="polite">
      {notices.map(({ id, text, tone, action }) => (
        <div key={id} className={`banner ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
          <span>{text}</span>
          {action && (
            <button
              className="link"
              onClick={() => {
                dismiss(id);
                action.run();
              }}
            >
              {action.label}
            </button>
          )}
          <button className="quiet" aria-label="Dismiss" onClick={() => dismiss(id)}>
            ×
          </button>
        </div>
      ))}
    </div>
  );
}

export function StatusBar() {
  const jobs = useActivity((state) => state.jobs);
  const reporting = useReport((state) => state.progress);
  const { state: saving, reason } = useSaving();
  const hasStudy = useStudy((state) => state.draft !== undefined);
  return (
    <footer className="status-bar">
      {jobs.map((job) => (
        <JobProgress key={job.id} {...job} />
      ))}
      {reporting && (
        <JobProgress title="Running the study" progress={reporting} cancel={cancelReport} />
      )}
      <span className="spacer" />
      {hasStudy && saving === 'failed' && (
        <span className="problem" role="alert">
          Not saved; trying again. {reason}
        </span>
      )}
      {hasStudy && saving !== 'failed' && (
        <span className="muted">{saving === 'saved' ? 'All changes saved' : 'Saving…'}</span>
      )}
      <Notices />
    </footer>
  );
}
