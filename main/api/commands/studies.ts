import * as z from 'zod';
import { FLEET_STUDY } from '../../../core/fleet/ready-study.ts';
import { READY_STUDIES } from '../../../core/scenarios/ready-studies.ts';
import { checkDraft } from '../../../core/study/draft.ts';
import { proposeStudy } from '../../../core/study/propose.ts';
import { type ReadyStudy, SAMPLE_STUDY } from '../../../core/study/sample.ts';
import { studySchema } from '../../../core/study/schema.ts';
import { marketData } from '../../store/prices.ts';
import {
  createStudy,
  listStudies,
  readStudy,
  saveStudy,
  setStudyDeleted,
} from '../../store/studies.ts';
import { command } from '../command.ts';
import { pricesFor, studyInput } from './report.ts';

const id = z.int().positive();
const draft = z.record(z.string(), z.unknown());

export const studyCommands = [
  command({
    name: 'studies.check',
    lane: 'read',
    input: z.strictObject({ study: studyInput }),
    run: ({ study }) => checkDraft(study),
  }),
  command({
    name: 'studies.ready',
    lane: 'read',
    input: z.strictObject({}),
    run: (): ReadyStudy[] => [SAMPLE_STUDY, ...READY_STUDIES, FLEET_STUDY],
  }),
  command({
    name: 'studies.catalog',
    lane: 'read',
    input: z.strictObject({ prices: studySchema.shape.prices }),
    run: (input, context) => pricesFor(input, context).catalog,
  }),
  command({
    name: 'studies.propose',
    lane: 'read',
    input: z.strictObject({ node: z.string().optional() }),
    run: ({ node }, { db }) => proposeStudy(marketData(db), node),
  }),
  command({
    name: 'studies.list',
    lane: 'write',
    input: z.strictObject({}),
    run: (_, { db }) => listStudies(db),
  }),
  command({
    name: 'studies.read',
    lane: 'write',
    input: z.strictObject({ id }),
    run: (input, { db }) => readStudy(db, input.id),
  }),
  command({
    name: 'studies.create',
    lane: 'write',
    input: z.strictObject({ draft }),
    run: (input, { db }) => createStudy(db, input.draft),
  }),
  command({
    name: 'studies.save',
    lane: 'write',
    input: z.strictObject({ id, revision: id, draft }),
    run: (input, { db }) => saveStudy(db, input),
  }),
  command({
    name: 'studies.delete',
    lane: 'write',
    input: z.strictObject({ id, deleted: z.boolean() }),
    run: (input, { db }) => setStudyDeleted(db, input.id, input.deleted),
  }),
] as const;
