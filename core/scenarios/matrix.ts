import { InputError, mapAll } from '../errors.ts';
import { type Cents, parseCents } from '../money/units.ts';
import type { MarketData } from '../prices/market-data.ts';
import type { Study } from '../study/schema.ts';
import { matrixSchema } from './analysis-schema.ts';
import type { MatrixResult, MatrixRow, Named, Settled } from './results.ts';
import { scenarioIndex } from './select.ts';
import { amountOf, type AnalysisOptions, nameOf, Trials } from './trials.ts';

const HISTORY = 'History';

/** The scenarios in the matrix, with null for history. */
function matrixRows(study: Study): (string | null)[] {
  const { history, scenarios } = study.matrix ?? matrixSchema.parse({});
  mapAll(scenarios ?? [], (name, i) => scenarioIndex(study, name, ['matrix', 'scenarios', i]));
  const names = scenarios ?? study.scenarios?.map(({ name }) => name) ?? [];
  return history || names.length === 0 ? [null, ...names] : names;
}

function highest(rows: readonly MatrixRow[], column: number, by: (cell: Settled) => Cents) {
  const cells = rows.flatMap(({ name, cells: { [column]: cell } }) =>
    cell && cell.status !== 'not-evaluable' ? [{ name, cell }] : [],
  );
  if (cells.length === 0) return undefined;
  const { name, cell } = cells.reduce((a, b) => (by(b.cell) > by(a.cell) ? b : a));
  return { row: name, net: cell.net, saving: cell.saving };
}

/** Every scenario under every proposal. A row that cannot be run says why, unless none can. */
export function runMatrix(
  study: Study,
  stored: MarketData,
  options: AnalysisOptions = {},
): MatrixResult {
  const trials = new Trials(stored, options);
  const [labels, warnings] = [new Set<string>(), new Map<string, string[]>()];
  const errors: InputError[] = [];
  let proposals: Named[] = [];
  const rows = matrixRows(study).map((scenario, i, all): MatrixRow => {
    trials.advance(i / all.length);
    const name = scenario ?? HISTORY;
    try {
      const { run, ...caveats } = trials.report({ ...study, scenario: scenario ?? undefined });
      proposals = run.outcomes.map(nameOf);
      for (const label of caveats.labels) labels.add(label);
      for (const text of caveats.warnings)
        warnings.set(text, [...(warnings.get(text) ?? []), name]);
      return { scenario, name, cells: run.outcomes.map((outcome) => amountOf(run, outcome)) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(error);
      return { scenario, name, cells: [], problem: error.problems[0]?.message ?? error.message };
    }
  });
  if (errors.length === rows.length) throw errors[0]!;
  const settledRows = rows.length - errors.length;
  return {
    labels: [...labels],
    warnings: [
      ...rows.flatMap(({ name, problem }) => (problem ? `${name} is left out: ${problem}` : [])),
      ...[...warnings].map(([text, names]) =>
        names.length === settledRows ? text : `${names.join('; ')}: ${text}`,
      ),
    ],
    proposals: proposals.map((proposal, column) => ({
      ...proposal,
      worstCase: highest(rows, column, ({ net }) => parseCents(net)),
      leastSaving:
        column === 0 ? undefined : highest(rows, column, ({ saving }) => -parseCents(saving)),
    })),
    rows,
  };
}
