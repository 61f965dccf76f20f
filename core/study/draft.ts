import { InputError, problemsError } from '../errors.ts';
import { type StudyInput, STUDY_VERSION, studySchema } from './schema.ts';
import { validate } from './validate.ts';

/**
 * Admits a study file to the window. A bad value is let in, to be marked and mended in its cell.
 * A wrong key or structure has no cell, so it is refused here.
 */
export function checkDraft(input: unknown): StudyInput {
  try {
    validate(studySchema, input);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const structural = error.problems.filter(({ inValue }) => !inValue);
    if (structural.length > 0) throw problemsError(structural);
  }
  return { version: STUDY_VERSION, ...(input as StudyInput) };
}
