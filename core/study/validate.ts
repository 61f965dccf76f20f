import type * as z from 'zod';
import { type FieldPath, type Problem, problemsError } from '../errors.ts';
import { didYouMean, groupThousands, listOf } from '../text.ts';

type Issue = z.core.$ZodIssue;

const NOUNS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

const REQUIRED = 'Required';

const show = (value: unknown) => (JSON.stringify(value) ?? 'nothing').slice(0, 60);

function notOneOf(typed: unknown, allowed: readonly unknown[]): string {
  const choices = listOf(allowed.map(show), 'or');
  if (typed === undefined) return `${REQUIRED}: ${choices}.`;
  const hint = typeof typed === 'string' ? didYouMean(typed, allowed.map(String)) : '';
  return `Must be ${choices}, not ${show(typed)}.${hint}`;
}

/** Zod's wording is for programmers; this is for the person who typed the value. */
function wording(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return issue.input === undefined
        ? `${REQUIRED}.`
        : `Must be ${NOUNS[issue.expected] ?? issue.expected}, not ${show(issue.input)}.`;
    case 'invalid_value':
      return notOneOf(issue.input, issue.values);
    case 'unrecognized_keys': {
      const shape = (issue.inst as z.ZodObject | undefined)?.shape ?? {};
      const explain = (key: string) =>
        `Unknown key "${key}".${didYouMean(key, Object.keys(shape))}`;
      return JSON.stringify(issue.keys.map(explain));
    }
    case 'invalid_union': {
      if (issue.input === undefined) return `${REQUIRED}.`;
      if (!issue.discriminator) return `${show(issue.input)} is not valid here.`;
      const typed = (issue.input as Record<string, unknown>)[issue.discriminator];
      return notOneOf(typed, (issue as { options?: unknown[] }).options ?? []);
    }
    case 'too_big': {
      const unit = { array: ' entries', string: ' characters' }[issue.origin as string] ?? '';
      return `Over the limit of ${groupThousands(String(issue.maximum))}${unit}.`;
    }
    default:
      return undefined;
  }
}

/** How badly a union's branch misses: the wrong type is worse than any number of wrong keys. */
function misfit(issues: readonly Issue[]): number {
  return issues.reduce((total, issue) => {
    if (issue.code === 'unrecognized_keys') return total + 10 * issue.keys.length;
    if (issue.path.length > 0) return total + 1;
    if (issue.code === 'invalid_union') return total + Math.min(1e6, ...issue.errors.map(misfit));
    return total + (issue.code === 'invalid_type' ? 1e6 : 1);
  }, 0);
}

function toProblems(issue: Issue, parent: FieldPath): Problem[] {
  const path = [...parent, ...(issue.path as FieldPath)];
  if (issue.code === 'unrecognized_keys') {
    const messages = JSON.parse(issue.message) as string[];
    return issue.keys.map((key, i) => ({ path: [...path, key], message: messages[i]! }));
  }
  if (issue.code === 'invalid_union' && issue.errors.length > 0) {
    const nearest = issue.errors.reduce((a, b) => (misfit(b) < misfit(a) ? b : a));
    return nearest.flatMap((inner) => toProblems(inner, path));
  }
  const isBlank = issue.message.startsWith(REQUIRED) && path.length > 1 && path.at(-1) !== 'kind';
  const isMistyped =
    issue.code === 'invalid_value' && path.length > 1 && typeof issue.input === 'string';
  const isOutOfBounds = 'origin' in issue && issue.origin === 'string';
  const inValue = issue.code === 'custom' || isBlank || isMistyped || isOutOfBounds;
  return [{ path, message: issue.message, inValue }];
}

/** Parses `input`, or throws an input error that names each bad field. */
export function validate<S extends z.ZodType>(
  schema: S,
  input: unknown,
  path: FieldPath = [],
): z.output<S> {
  const result = schema.safeParse(input, { error: wording, jitless: true, reportInput: true });
  if (result.success) return result.data;
  throw problemsError(result.error.issues.flatMap((issue) => toProblems(issue, path)));
}
