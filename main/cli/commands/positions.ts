import type { Command } from 'commander';
import { InputError } from '../../../core/errors.ts';
import { mergePositions, mergeWords, tallyOf } from '../../../core/study/position-table-merge.ts';
import type { Position } from '../../../core/study/positions.ts';
import { naming, readJsonFile, writeJsonFile } from '../../files.ts';
import { action } from '../action.ts';
import { table } from '../table.ts';

/** A study file as it is written, and the same study checked. */
async function readStudy(file: string) {
  const { parseStudy } = await import('../../../core/study/parse.ts');
  const written = (await readJsonFile(file)) as { positions?: { id?: unknown }[] };
  const check = (study: unknown) => naming(file, () => parseStudy(study));
  return { written, check };
}

async function mergeInto(file: string, imported: readonly Position[], replace: boolean) {
  const { written, check } = await readStudy(file);
  await check(replace ? { ...written, positions: [] } : written);
  const merged = mergePositions(replace ? [] : (written.positions ?? []), imported);
  const study = { ...written, positions: merged.positions };
  await check(study);
  writeJsonFile(file, study);
  return tallyOf(merged);
}

const positionsText = (positions: readonly Position[]) =>
  table(
    ['Position', 'Book', 'Kind', 'Node or product'],
    positions.map((each) => [
      each.id,
      each.book ?? '',
      each.kind,
      'node' in each ? each.node : each.product,
    ]),
  );

export function addPositionCommands(program: Command): void {
  action<{ into?: string; replace?: boolean }>(
    program
      .command('import-positions')
      .description('read positions from CSV or Excel, and list them or put them in a study')
      .argument('<file>')
      .option('--into <study.json>', 'add them to this study; one of the same name is replaced')
      .option('--replace', "with --into, drop the study's other positions"),
    async ({ args: [file = ''], options: { into, replace = false } }) => {
      if (replace && into === undefined) throw new InputError('--replace needs --into STUDY.json.');
      const { readPositions } = await import('../../excel/positions/read.ts');
      const { positions, warnings } = await readPositions({ path: file, name: file });
      if (into === undefined)
        return { json: { positions }, text: () => positionsText(positions), warnings };
      const counts = await mergeInto(into, positions, replace);
      return {
        json: { study: into, ...counts },
        text: () => `${into}: ${mergeWords(counts)}.`,
        warnings,
      };
    },
  );

  action<{ from?: string }>(
    program
      .command('positions-template')
      .description('save an Excel workbook to fill in with positions')
      .argument('<out.xlsx>')
      .option('--from <study.json>', "start it with this study's positions"),
    async ({ args: [file = ''], options: { from } }) => {
      const { positionsWorkbook } = await import('../../excel/positions/template.ts');
      const { saveWorkbook } = await import('../../excel/save.ts');
      const source = from === undefined ? undefined : await readStudy(from);
      const study = await source?.check(source.written);
      saveWorkbook(file, await positionsWorkbook(study?.positions));
      return { json: { file }, text: () => `Saved ${file}` };
    },
  );
}
