import type { Command } from 'commander';
import { InputError } from '../../../core/errors.ts';
import type { Caveats } from '../../../core/scenarios/results.ts';
import { didYouMean, listOf, plural } from '../../../core/text.ts';
import { type Context, execute } from '../../api/command.ts';
import { naming, readJsonFile } from '../../files.ts';
import { action, type Printed, printedStudy } from '../action.ts';
import { table } from '../table.ts';

type Api = typeof import('../../api/commands/scenarios.ts');
type Texts = typeof import('../scenario-text.ts');

interface Job<Options> {
  study: unknown;
  options: Options;
  context: Context;
  api: Api;
  texts: Texts;
}

/** Scanning history needs no period, but a study must have one. */
const NO_STUDY = { period: { from: '2000-01-01', to: '2000-01-01' } };

const printed = <R extends Partial<Caveats>>(result: R, text: (of: R) => string): Printed => ({
  json: result,
  text: () => text(result),
  warnings: result.warnings,
});

/** `study` with the values that were given as flags. One that is no object is left to be refused. */
function overridden(study: unknown, flags: Record<string, unknown>): unknown {
  const given = Object.entries(flags).filter(([, value]) => value !== undefined);
  const isObject = typeof study === 'object' && study !== null && !Array.isArray(study);
  return isObject ? { ...study, ...Object.fromEntries(given) } : study;
}

function overriddenIn(study: unknown, key: string, flags: Record<string, unknown>): unknown {
  const own = (study as Record<string, unknown> | null)?.[key];
  return overridden(study, { [key]: overridden(own ?? {}, flags) });
}

function analysis<Options>(
  subcommand: Command,
  work: (job: Job<Options>) => Promise<Printed>,
): void {
  action<Options & { scenario?: string }>(
    subcommand,
    async ({ args: [file], options, context }) => {
      const [api, texts] = await Promise.all([
        import('../../api/commands/scenarios.ts'),
        import('../scenario-text.ts'),
      ]);
      const read = file === undefined ? NO_STUDY : await readJsonFile(file);
      const study = overridden(read, { scenario: options.scenario });
      const run = () => work({ study, options, context, api, texts });
      return file === undefined ? run() : naming(file, run);
    },
  );
}

const onScenario = (program: Command, name: string, description: string) =>
  program
    .command(name)
    .description(description)
    .argument('<study.json>')
    .option('--scenario <name>', 'run on this scenario, not the one that the study selects');

function addSweepCommands(program: Command): void {
  analysis<{ cell?: string }>(
    onScenario(
      program,
      'sweep',
      "vary one or two settings over the grid in the study's sweep",
    ).option('--cell <x,y>', 'print the study of the cell with these values'),
    async ({ study, options, context, api, texts }) => {
      if (options.cell === undefined)
        return printed(await execute(api.sweep, { study }, context), texts.sweepText);
      const [x = '', y, extra] = options.cell.split(',');
      if (extra !== undefined)
        throw new InputError('--cell takes one or two values, such as 850,1000.');
      return printedStudy(await execute(api.extract, { study, cell: { x, y } }, context));
    },
  );
  analysis<{ proposal?: string; measure?: string; percent?: string }>(
    onScenario(
      program,
      'sensitivity',
      'show how much each setting, changed alone, moves the answer',
    )
      .option('--proposal <id>', "the proposal to show (default: the study's first)")
      .option('--measure <saving|net>', 'the answer to watch (default: saving)')
      .option('--percent <n>', 'how far to move each number (default: 25)'),
    async ({ options: { proposal, measure, percent }, context, api, texts, ...job }) => {
      const study = overriddenIn(job.study, 'sensitivity', { proposal, measure, percent });
      return printed(await execute(api.sensitivity, { study }, context), texts.sensitivityText);
    },
  );
}

function addRiskCommand(program: Command): void {
  analysis<{ seed?: string; paths?: string; threads?: string; path?: string; allPaths?: boolean }>(
    onScenario(program, 'risk', 'estimate tail risk over seeded random storms')
      .option('--seed <n>', "in place of the study's")
      .option('--paths <n>', "how many paths, in place of the study's")
      .option('--threads <n>', 'how many threads; the result is the same on any number')
      .option('--all-paths', 'list every path, not only the costliest')
      .option('--path <n>', 'print the study of this path'),
    async ({ options: { seed, paths, threads, path, allPaths }, context, api, texts, ...job }) => {
      const study = overriddenIn(job.study, 'risk', { seed, paths });
      if (path !== undefined)
        return printedStudy(await execute(api.extract, { study, path }, context));
      return printed(
        await execute(api.risk, { study, threads, allPaths }, context),
        texts.riskText,
      );
    },
  );
}

function addEventsCommand(program: Command): void {
  const collect = (value: string, before: string[] = []) => [...before, value];
  analysis<{
    proposal?: string[];
    node?: string[];
    near?: string;
    timeZone?: string;
    event?: string;
  }>(
    program
      .command('events')
      .description('scan all stored prices for trips and near misses')
      .argument('[study.json]', 'whose proposals and time zone to use (default: every preset)')
      .option('--proposal <id>', 'a preset to scan for; may be repeated', collect)
      .option('--node <node>', 'a node to scan (default: all); may be repeated', collect)
      .option('--near <percent>', 'the share of a trigger that is a near miss (default: 50)')
      .option('--time-zone <zone>', 'the zone of operating days and of the times shown')
      .option('--event <n>', 'print a study of the event with this number'),
    async ({ options, context, api, texts, ...job }) => {
      const study = overridden(job.study, {
        proposals: options.proposal,
        timeZone: options.timeZone,
      });
      const found = await execute(
        api.events,
        { study, nodes: options.node, nearPercent: options.near },
        context,
      );
      if (options.event === undefined) return { json: found, text: () => texts.eventsText(found) };
      const event = found.events[Number(options.event) - 1];
      if (!event) {
        throw new InputError(
          `There is no event ${options.event}: the scan found ${plural(found.events.length, 'event')}.`,
        );
      }
      return printedStudy(await execute(api.extract, { study, event }, context));
    },
  );
}

function addExampleCommand(program: Command): void {
  action(
    program
      .command('example')
      .description('list the ready-made studies, which need no import, or print one')
      .argument('[name]'),
    async ({ args: [name] }) => {
      const { READY_STUDIES } = await import('../../../core/scenarios/ready-studies.ts');
      if (name === undefined) {
        const examples = READY_STUDIES.map(({ id, title, note }) => ({ id, title, note }));
        return {
          json: { examples },
          text: () => table(['Name', 'Study', 'Shows'], examples.map(Object.values)),
        };
      }
      const found = READY_STUDIES.find(({ id }) => id === name);
      if (found) return printedStudy(found.study);
      const ids = READY_STUDIES.map(({ id }) => id);
      throw new InputError(
        `Unknown example "${name}".${didYouMean(name, ids) || ` There are ${listOf(ids)}.`}`,
      );
    },
  );
}

export function addScenarioCommands(program: Command): void {
  analysis(
    program
      .command('matrix')
      .description('run every scenario under every proposal')
      .argument('<study.json>'),
    async ({ study, context, api, texts }) =>
      printed(await execute(api.matrix, { study }, context), texts.matrixText),
  );
  addEventsCommand(program);
  addSweepCommands(program);
  addRiskCommand(program);
  addExampleCommand(program);
}
