/** The place of a value in a JSON document, such as `['positions', 2, 'node']`. */
export type FieldPath = readonly (string | number)[];

export interface Problem {
  path: FieldPath;
  message: string;
  /** The document has the right shape here; only the value, which a cell can hold, is bad or blank. */
  inValue?: boolean;
  /** Set where the study is sound but lacks prices of this kind. */
  missing?: 'lmp' | 'reserve';
  /** What to change in a study file. The window has its own ways to do that. */
  remedy?: string;
}

const MOST_PROBLEMS_SHOWN = 10;

/** A fault in what the user gave. Hosts show its message as it is, with no stack trace. */
export class InputError extends Error {
  override name = 'InputError';
  readonly problems: readonly Problem[];

  constructor(message: string, problems: readonly Problem[] = []) {
    super(message);
    this.problems = problems;
  }
}

export function formatPath(path: FieldPath): string {
  return path
    .map((key, i) => (typeof key === 'number' ? `[${key}]` : i > 0 ? `.${key}` : key))
    .join('');
}

export function problemsError(problems: readonly Problem[]): InputError {
  const lines = problems
    .slice(0, MOST_PROBLEMS_SHOWN)
    .map(({ path, message, remedy }) =>
      [path.length > 0 && `${formatPath(path)}:`, message, remedy].filter(Boolean).join(' '),
    );
  if (problems.length > lines.length) lines.push(`…and ${problems.length - lines.length} more.`);
  return new InputError(lines.join('\n'), problems);
}

export function fieldError(path: FieldPath, message: string): InputError {
  return problemsError([{ path, message }]);
}

/** Runs `work`, pinning an input error that has no place yet on the field at `path`. */
export function atField<T>(path: FieldPath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError && error.problems.length === 0) {
      throw fieldError(path, error.message);
    }
    throw error;
  }
}

/** Maps every item, and reports the problems of all that fail, not just the first. */
export function mapAll<T, R>(items: readonly T[], work: (item: T, index: number) => R): R[] {
  const problems: Problem[] = [];
  const results = items.flatMap((item, index) => {
    try {
      return [work(item, index)];
    } catch (error) {
      if (!(error instanceof InputError) || error.problems.length === 0) throw error;
      problems.push(...error.problems);
      return [];
    }
  });
  if (problems.length > 0) throw problemsError(problems);
  return results;
}
