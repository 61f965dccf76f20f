import { timelineOf, timelineRequestSchema } from '../../../core/report/timeline.ts';
import { command } from '../command.ts';
import { runOnWorkspace, studyInput } from './report.ts';

/** On the report's lane, whose memo already holds the run: a zoom pays only for the thinning. */
const studyTimeline = command({
  name: 'study.timeline',
  lane: 'report',
  input: timelineRequestSchema.extend({ study: studyInput }),
  run: async ({ study, ...asked }, context) =>
    timelineOf(await runOnWorkspace(study, context), asked),
});

export const timelineCommands = [studyTimeline] as const;
