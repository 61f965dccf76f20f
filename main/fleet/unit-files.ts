import {
  fieldError,
  formatPath,
  InputError,
  type Problem,
  problemsError,
} from '../../core/errors.ts';
import { timelineOf } from '../../core/fleet/timeline.ts';
import { type Unit, unitSchema } from '../../core/fleet/unit-schema.ts';
import { type Segment, withFlatCurves } from '../../core/fleet/unit-table.ts';
import type { UpdateRules } from '../../core/fleet/updates.ts';
import { validate } from '../../core/study/validate.ts';
import { plural } from '../../core/text.ts';
import type { Span } from '../../core/time/instant.ts';
import { naming } from '../files.ts';
import { type NamedFile, openTables } from '../importers/table/open.ts';
import { withScratch } from '../importers/table/scratch.ts';
import { readSmallTables } from '../importers/table/small-table.ts';
import type { Fields, Found, FoundUnit } from './found-units.ts';
import { isPjmOffers, readPjmOffers } from './pjm-offers.ts';
import { readUnitRows } from './unit-rows.ts';

interface UnitImport extends UpdateRules {
  /** Of PJM's hourly offers, only those in this span are kept. */
  period: Span;
  /** The units that the study already has. */
  known: readonly Fields[];
  /** Called often, so that a cancellation can throw. */
  pulse: () => void;
}

async function findUnits(file: NamedFile, { period, pulse }: UnitImport): Promise<Found> {
  // A month of PJM's offers is too large to hold whole, so it is read row by row.
  const offers = await withScratch(async (newPath) => {
    const tables = (await openTables(file, { newPath, pulse })).tables.filter(isPjmOffers);
    return tables.length > 0 ? readPjmOffers(tables, period, pulse) : undefined;
  });
  return offers ?? readUnitRows(await readSmallTables(file));
}

function placed({ path, message }: Problem, { fields, places }: FoundUnit): Problem {
  const [list, index, ...rest] = path;
  const row = list === 'updates' || list === 'exceptions' ? places[list][Number(index)] : undefined;
  const field = formatPath((row ? rest : path).filter((key) => typeof key === 'string'));
  return {
    path: [],
    message: `${row ?? places.unit} (${fields.id})${field && `, ${field}`}: ${message}`,
  };
}

/** The unit as the study would then have it, checked. */
function checked({ fields }: FoundUnit, known: Fields | undefined, rules: UpdateRules): Unit {
  const ecoMax =
    fields.ecoMax ?? known?.ecoMax ?? (fields.offer as Segment[] | undefined)?.at(-1)?.upToMw;
  if (ecoMax === undefined) {
    throw fieldError(
      [],
      'There is no unit of this name yet. Check it, or give the unit a row with its Eco max.',
    );
  }
  const updates = fields.updates?.map((update) => withFlatCurves(update, ecoMax));
  const given = { ...withFlatCurves(fields, ecoMax), ecoMax, ...(updates && { updates }) };
  const unit = validate(unitSchema, { ...known, ...given });
  timelineOf(unit, rules, []);
  return unit;
}

async function readUnitFile(
  file: NamedFile,
  known: ReadonlyMap<unknown, Fields>,
  options: UnitImport,
) {
  const { units: found, warnings } = await findUnits(file, options);
  const problems: Problem[] = [];
  const units = found.flatMap((each) => {
    options.pulse();
    try {
      return checked(each, known.get(each.fields.id), options);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems.map((problem) => placed(problem, each)));
      return [];
    }
  });
  if (problems.length > 0) throw problemsError(problems);
  const replaced = found.filter(
    ({ fields }) =>
      fields.updates && (known.get(fields.id)?.updates as unknown[] | undefined)?.length,
  );
  if (replaced.length > 0) {
    warnings.push(
      `${file.name} replaces the earlier updates of ${plural(replaced.length, 'unit')}.`,
    );
  }
  return { units, warnings };
}

/** The units that the files give, each laid over any known or earlier unit of its name. */
export async function readUnitFiles(files: readonly NamedFile[], options: UnitImport) {
  const known = new Map(options.known.map((unit) => [unit.id, unit]));
  const [imported, warnings] = [new Map<string, Unit>(), new Set<string>()];
  for (const file of files) {
    const read = await naming(file.name, () => readUnitFile(file, known, options));
    for (const unit of read.units) {
      known.set(unit.id, unit);
      imported.set(unit.id, unit);
    }
    for (const warning of read.warnings) warnings.add(warning);
  }
  return { units: [...imported.values()], warnings: [...warnings] };
}
