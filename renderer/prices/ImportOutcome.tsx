import { describeCounts } from '../../core/prices/import-words.ts';
import { plural } from '../../core/text.ts';
import type { ImportReport } from '../../main/importers/import-files.ts';
import type { ImportSummary } from '../../main/store/imports.ts';
import { goTo } from '../app/navigation.ts';
import { importPositions } from '../export/positions-file.ts';
import { startStudy } from '../study/new-study.ts';
import { useStudy } from '../study/store.ts';
import { Banner } from '../ui/layout.tsx';
import { dismissOutcome, useImporting } from './import-files.ts';
import { undoImports } from './undo-imports.ts';

/** What became of one file, with what was inferred and what needs care. */
export function SummaryLines({
  file,
  summary,
  isRepeat,
}: {
  file: string;
  summary: ImportSummary;
  isRepeat?: boolean;
}) {
  const { sources, holds, notes, warnings } = summary;
  return (
    <div className="import-summary">
      <p>
        <strong>{file}</strong>:{' '}
        {isRepeat ? 'already imported, so nothing changed.' : describeCounts(summary)}
      </p>
      <p className="muted">{[`${sources.join(', ')}: ${holds}.`, ...notes].join(' ')}</p>
      {warnings.map((warning) => (
        <Warning key={warning} text={warning} />
      ))}
    </div>
  );
}

const Warning = ({ text }: { text: string }) => (
  <p>
    <span className="badge warning">Warning</span> {text}
  </p>
);

function Report({ report: { imports, warnings } }: { report: ImportReport }) {
  const isOnStoredPrices = useStudy(
    ({ draft }) => draft !== undefined && draft.prices !== 'synthetic',
  );
  const made = imports.filter(({ alreadyImported }) => !alreadyImported);
  return (
    <section className="card stack tight" aria-label="Last import">
      <div className="heading">
        <h2 role="status">
          {made.length > 0 ? `Imported ${plural(made.length, 'file')}` : 'Nothing new'}
        </h2>
        <span className="muted" />
        <div className="row">
          {isOnStoredPrices && <button onClick={() => goTo('Exposure')}>See the exposure</button>}
          <button className={isOnStoredPrices ? undefined : 'primary'} onClick={startStudy}>
            Start a study on these prices
          </button>
          {made.length > 0 && <button onClick={() => void undoImports(made)}>Undo import</button>}
          <button className="quiet" aria-label="Dismiss" onClick={dismissOutcome}>
            ×
          </button>
        </div>
      </div>
      <div className="stack tight import-results" tabIndex={0} role="group" aria-label="Files">
        {warnings.map((warning) => (
          <Warning key={warning} text={warning} />
        ))}
        {imports.map((result, i) => (
          <SummaryLines
            key={i}
            file={result.file}
            summary={result}
            isRepeat={result.alreadyImported}
          />
        ))}
      </div>
    </section>
  );
}

function ToPositions({ file }: { file: File }) {
  const hasStudy = useStudy(({ draft }) => draft !== undefined);
  if (!hasStudy) return 'Start a study, then drop the file on its Positions screen. ';
  const add = () => {
    dismissOutcome();
    void importPositions(file);
  };
  return (
    <>
      <button className="link" onClick={add}>
        Import it on the Positions screen
      </button>
      {' · '}
    </>
  );
}

export function ImportOutcome() {
  const outcome = useImporting((state) => state.outcome);
  if (!outcome) return null;
  if ('report' in outcome) return <Report report={outcome.report} />;
  return (
    <Banner tone="error">
      <strong>Nothing was imported.</strong> {outcome.problem}{' '}
      {outcome.positionsFile && <ToPositions file={outcome.positionsFile} />}
      <button className="link" onClick={dismissOutcome}>
        Dismiss
      </button>
    </Banner>
  );
}
