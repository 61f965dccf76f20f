import { useCommand } from '../api/use-command.ts';
import { startStudy } from '../study/new-study.ts';
import { openReadyStudy } from '../study/NewStudyDialog.tsx';

/** Above the Prices screen while no study is open. */
export function Welcome() {
  const sample = useCommand('studies.ready', {}).data?.[0];
  const hasPrices = Boolean(useCommand('studies.propose', {}).data);
  return (
    <section className="welcome card" aria-label="Welcome">
      <img src="./icon.svg" alt="" width={44} height={44} />
      <div>
        <h2>Would a circuit breaker trip, when, and what would it do to your book?</h2>
        <p className="muted">
          {hasPrices
            ? 'Your prices are stored. Start a study on them, and type your positions.'
            : 'Drop PJM price files below, or look around first with a ready study on generated prices.'}
        </p>
      </div>
      <div className="row">
        {hasPrices && (
          <button className="primary" onClick={startStudy}>
            New study…
          </button>
        )}
        <button
          className={hasPrices ? undefined : 'primary'}
          disabled={!sample}
          onClick={() => openReadyStudy(sample!)}
        >
          Try the synthetic storm
        </button>
      </div>
    </section>
  );
}
