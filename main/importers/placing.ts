import { InputError } from '../../core/errors.ts';
import { Ambiguity, type Question } from './options.ts';

/** A refusal that knows which of the import's files it is about, so that the window can ask. */
export class FileRefusal extends InputError {
  readonly fileIndex: number;
  /** The file, or the table inside it. */
  readonly place: string;
  readonly questions: readonly Question[];

  constructor(fileIndex: number, place: string, cause: InputError) {
    super(`${place}:${cause.message.includes('\n') ? '\n' : ' '}${cause.message}`);
    this.fileIndex = fileIndex;
    this.place = place;
    this.questions = cause instanceof Ambiguity ? cause.questions : [];
  }
}

export function placed(error: unknown, fileIndex: number, place: string): unknown {
  return error instanceof InputError ? new FileRefusal(fileIndex, place, error) : error;
}

/** Runs `work`, and starts any input error with the name of the file or the sheet. */
export function placing<T>(fileIndex: number, place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw placed(error, fileIndex, place);
  }
}
