import { useReport } from '../study/report.ts';
import { EmptyState, Page } from '../ui/layout.tsx';
import { OutOfDate } from './OutOfDate.tsx';
import { ReportView } from './ReportView.tsx';
import { daysWords } from './results.ts';
import './exposure.css';

export function ExposureScreen() {
  const status = useReport((state) => state.status);
  const report = useReport((state) => state.report);
  const study = useReport((state) => state.study);
  const failure = useReport((state) => state.failure);

  // After a failure the last report is no guide to the next, so it stays away while that runs.
  if (failure || !report || !study) {
    return (
      <Page title="Exposure">
        {status === 'blocked' && failure ? (
          <OutOfDate failure={failure} hadReport={report !== undefined} />
        ) : (
          <EmptyState title="Working out the report…">
            Each proposal is being replayed on the prices, and the book settled under it.
          </EmptyState>
        )}
      </Page>
    );
  }

  const isCurrent = status === 'current';
  return (
    <div className="exposure" aria-busy={!isCurrent}>
      <Page
        title="Exposure"
        note={`${report.name} · ${daysWords(report.period)} · ${report.timeZone} time`}
        actions={
          <button disabled={!isCurrent} title="Print, or save as PDF" onClick={() => print()}>
            Print
          </button>
        }
      >
        {!isCurrent && (
          <p className="banner warning updating" role="status">
            Out of date: these figures are from before the last change. Updating…
          </p>
        )}
        <ReportView report={report} study={study} />
      </Page>
    </div>
  );
}
