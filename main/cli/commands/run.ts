import type { Command } from 'commander';
import type { Report } from '../../../core/report/types.ts';
import { type Context, execute } from '../../api/command.ts';
import { naming, readJsonFile } from '../../files.ts';
import { action } from '../action.ts';
import { reportText } from '../report-text.ts';

async function reportOf(file: string, xlsx: string | undefined, context: Context): Promise<Report> {
  const study = await readJsonFile(file);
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
  action<{ xlsx?: string }>(
    program
      .command('run')
      .description('replay and settle a study')
      .argument('<study.json>')
      .option('--xlsx <out.xlsx>', 'also save the Excel workbook'),
    async ({ args: [file = ''], options, context }) => {
      const report = await reportOf(file, options.xlsx, context);
      return { json: report, text: () => reportText(report), warnings: report.warnings };
    },
  );
}
