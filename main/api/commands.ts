import type * as z from 'zod';
import type { Command } from './command.ts';
import { exportCommands } from './commands/export.ts';
import { fleetCommands } from './commands/fleet.ts';
import { priceCommands } from './commands/prices.ts';
import { reportCommands } from './commands/report.ts';
import { scenarioCommands } from './commands/scenarios.ts';
import { scheduleCommands } from './commands/schedule.ts';
import { studyCommands } from './commands/studies.ts';
import { timelineCommands } from './commands/timeline.ts';
import { workspaceCommands } from './commands/workspace.ts';

const ALL = [
  ...priceCommands,
  ...studyCommands,
  ...scheduleCommands,
  ...reportCommands,
  ...timelineCommands,
  ...exportCommands,
  ...scenarioCommands,
  ...fleetCommands,
  ...workspaceCommands,
] as const;

export const COMMANDS = new Map<string, Command>(ALL.map((each) => [each.name, each]));

/** The service's types, for the window's client. */
export type Api = {
  [C in (typeof ALL)[number] as C['name']]: {
    input: z.input<C['input']>;
    output: Awaited<ReturnType<C['run']>>;
  };
};
