import { type Command, Option } from 'commander';
import { InputError } from '../../../core/errors.ts';
import type { UnitInput } from '../../../core/fleet/unit-schema.ts';
import type { StudyInput } from '../../../core/study/schema.ts';
import type { Market } from '../../../core/prices/market-data.ts';
import { type Context, execute } from '../../api/command.ts';
import { naming, readJsonFile, writeJsonFile } from '../../files.ts';
import { action, type Printed, printedStudy } from '../action.ts';
import { paragraphs, table } from '../table.ts';

const load = async () => ({
  ...(await import('../../api/commands/fleet.ts')),
  ...(await import('../fleet-text.ts')),
});

const marketOption = () =>
  new Option('--market <market>', 'day-ahead or real-time').choices(['da', 'rt']).default('rt');

/** A subcommand on a study file, whose errors name the file. */
function onStudy<Options>(
  subcommand: Command,
  work: (study: unknown, options: Options, context: Context) => Promise<Printed>,
): void {
  action<Options>(
    subcommand.argument('<study.json>'),
    async ({ args: [file = ''], options, context }) => {
      const study = await readJsonFile(file);
      return naming(file, () => work(study, options, context));
    },
  );
}

function addCapability(program: Command): void {
  action(
    program
      .command('capability')
      .description("a unit's reserve capability")
      .argument('<unit.json>'),
    async ({ args: [file = ''] }) => {
      const { snapshotCapability } = await import('../../../core/fleet/capability.ts');
      const unit = await readJsonFile(file);
      const { figures, warnings } = await naming(file, () => snapshotCapability(unit));
      const rows = [
        ['Within 10 minutes', figures.tenMinuteMw],
        ['In the next 20 minutes', figures.thirtyMinuteMw],
      ];
      return { json: figures, text: () => table(['Reserve capability', 'MW'], rows), warnings };
    },
  );
}

function addClear(fleet: Command): void {
  onStudy<{ market: Market; at?: string; proposal?: string }>(
    fleet
      .command('clear')
      .description("the dispatch run beside each proposal's pricing run")
      .addOption(marketOption())
      .option(
        '--proposal <id>',
        'whose pricing run the table shows (default: the first that trips)',
      )
      .option('--at <instant>', "one interval's dispatch, reserves and supply stack instead"),
    async (study, { market, at, proposal }, context) => {
      const { clearing, clearingText, interval, intervalText } = await load();
      if (at !== undefined) {
        const json = await execute(interval, { study, market, at }, context);
        return { json, text: () => intervalText(json) };
      }
      const json = await execute(clearing, { study }, context);
      const shown = json.proposals.find(({ id, activations }) =>
        proposal === undefined ? activations.length > 0 : id === proposal,
      );
      if (proposal !== undefined && !shown) {
        throw new InputError(`It has no proposal "${proposal}" that acts in the pricing run.`);
      }
      return { json, text: () => clearingText(json, market, shown), warnings: json.warnings };
    },
  );
}

function addHourly(fleet: Command): void {
  onStudy<{ unit: string; market: Market }>(
    fleet
      .command('capability')
      .description("a unit's reserve capability hour by hour, beside its assignments")
      .requiredOption('--unit <id>')
      .addOption(marketOption()),
    async (study, { unit, market }, context) => {
      const { unitCapability, capabilityText } = await load();
      const json = await execute(unitCapability, { study, unit, market }, context);
      return { json, text: () => capabilityText(json), warnings: json.warnings };
    },
  );
  onStudy<{ at?: string }>(
    fleet
      .command('supply-curve')
      .description("each hour's price in a long market suspension")
      .option('--at <instant>', 'add the stack of the hour that starts then'),
    async (study, { at }, context) => {
      const { supplyCurve, supplyCurveText } = await load();
      const json = await execute(supplyCurve, { study, at }, context);
      return { json, text: () => supplyCurveText(json), warnings: json.warnings };
    },
  );
}

async function saveWithUnits(out: string, study: StudyInput, imported: readonly UnitInput[]) {
  const { mergeUnits } = await import('../../../core/fleet/unit-table.ts');
  const units = mergeUnits(study.fleet?.units ?? [], imported);
  writeJsonFile(out, { ...study, fleet: { ...study.fleet, units } });
}

function addImport(fleet: Command): void {
  action<{ into?: string; out?: string }>(
    fleet
      .command('import')
      .description("read units from tables, or from PJM's energy_market_offers")
      .argument('<file...>')
      .option('--into <study.json>', 'add them to this study (default: only list them)')
      .option('--out <study.json>', 'save that study here, and leave the original as it is'),
    async ({ args: paths, options: { into, out = into }, context }) => {
      if (out !== undefined && into === undefined) throw new InputError('--out needs --into.');
      const { importPaths, unitsText } = await load();
      const study = into === undefined ? undefined : await readJsonFile(into);
      const json = await execute(importPaths, { paths, study }, context);
      if (out !== undefined) await saveWithUnits(out, study as StudyInput, json.units);
      const outcome =
        out === undefined ? 'Nothing was saved: name a study with --into.' : `Saved ${out}.`;
      return {
        json,
        text: () => paragraphs(unitsText(json.units), outcome),
        warnings: json.warnings,
      };
    },
  );
}

export function addFleetCommands(program: Command): void {
  addCapability(program);
  const fleet = program.command('fleet').description('units, market clearing and the supply curve');
  addClear(fleet);
  addHourly(fleet);
  addImport(fleet);
  action(
    fleet
      .command('example')
      .description("print a synthetic fleet and storm on which PJM's proposal trips"),
    async () => {
      const { study } = (await import('../../../core/fleet/ready-study.ts')).FLEET_STUDY;
      return printedStudy(study);
    },
  );
}
