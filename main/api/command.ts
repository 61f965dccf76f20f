import type * as z from 'zod';
import { validate } from '../../core/study/validate.ts';
import type { Workspace } from '../store/workspace.ts';

/**
 * The worker thread that a command runs on. `read`, `write` and `report` each keep one thread, so
 * a save never waits behind a run; each `long` job gets a thread of its own.
 */
export type Lane = 'read' | 'write' | 'report' | 'long';

export interface Progress {
  /** From 0 to 1. */
  share: number;
  message?: string;
}

/** What a command may touch. */
export interface Context {
  readonly workspaceFile: string;
  /** Opened on first use. */
  readonly db: Workspace;
  /** Reports progress, and throws once the user has cancelled. Cheap enough to call often. */
  progress: (share: number, message?: string) => void;
  /** Runs `command` once for each input, spread over fresh threads. Results are in input order. */
  parallel: <S extends z.ZodType, O>(
    command: Command<string, S, O>,
    inputs: readonly z.input<S>[],
    options?: { threads?: number; message?: string },
  ) => Promise<Awaited<O>[]>;
  /** The path of a file that the window has uploaded. */
  uploadPath: (id: string) => string;
}

/** One operation of the service. The window, the CLI and the workers all run these. */
export interface Command<N extends string = string, S extends z.ZodType = z.ZodType, O = unknown> {
  name: N;
  /** Without a lane it is for `parallel` or the CLI only, and the window cannot call it. */
  lane?: Lane;
  input: S;
  run(input: z.output<S>, context: Context): O;
}

/** Its output is JSON, or a `Uint8Array` for a file. */
export function command<const N extends string, S extends z.ZodType, O>(
  definition: Command<N, S, O>,
): Command<N, S, O> {
  return definition;
}

export async function execute<S extends z.ZodType, O>(
  of: Command<string, S, O>,
  input: z.input<S>,
  context: Context,
): Promise<Awaited<O>> {
  return await of.run(validate(of.input, input), context);
}
