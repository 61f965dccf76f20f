import * as z from 'zod';
import { command } from '../../api/command.ts';
import type { Part } from './read-part.ts';

/** One thread's share of an import. It has no lane, so only `context.parallel` can give it input. */
export const readPartCommand = command({
  name: 'prices.readPart',
  input: z.custom<Part>(),
  run: async (part, { progress }) => (await import('./read-part.ts')).readPart(part, progress),
});
