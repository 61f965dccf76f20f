import type { Command } from 'commander';
import type { Report } from '../../../core/report/types.ts';
import { type Context, execute } from '../../api/command.ts';
import { naming, readJsonFile } from '../../files.ts';
import { action } from '../action.ts';
import { reportText } from '../report-text.ts';

interface RunOptions {
  scenario?: string;
  xlsx?: string;
}

async function reportOf(
  file: string,
  { scenario, xlsx }: RunOptions,
  context: Context,
): Promise<Report> {
  const written = await readJsonFile(file);
  const study = scenario === undefined ? written : { ...(written as object), scenario };
  if (xlsx === undefined) {
    const { reportStudy } = await import('../../api/commands/report.ts');
    return naming(file, () => execute(reportStudy, { study }, context));
  }
  const [{ reportWithWorkbook }, { checkTarget, saveWorkbook }] = await Promise.all([
    import('../../api/commands/export.ts'),
    import('../../excel/save.ts'),
  ]);
  checkTarget(xlsx);
  const { report, workbook, warnings } = await naming(file, () =>
    reportWithWorkbook(study, context),
  );
  saveWorkbook(xlsx, workbook);
  return { ...report, warnings: [...report.warnings, ...warnings] };
}

export function addRunCommand(program: Command): void {
  action<RunOptions>(
    program
      .command('run')
      .description('replay and settle a study')
      .argument('<study.json>')
      .option('--scenario <name>', 'run on this scenario, not the one that the study selects')
      .option('--xlsx <out.xlsx>', 'also save the Excel workbook'),
    async ({ args: [file = ''], options, context }) => {
      const report = await reportOf(file, options, context);
      return { json: report, text: () => reportText(report), warnings: report.warnings };
    },
  );
}
