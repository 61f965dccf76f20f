import type { Command } from 'commander';
import { execute } from '../../api/command.ts';
import { naming, readJsonFile } from '../../files.ts';
import { action } from '../action.ts';
import { reportText } from '../report-text.ts';

export function addRunCommand(program: Command): void {
  action(
    program.command('run').description('replay and settle a study').argument('<study.json>'),
    async ({ args: [file = ''], context }) => {
      const { reportStudy } = await import('../../api/commands/report.ts');
      const study = await readJsonFile(file);
      const report = await naming(file, () => execute(reportStudy, { study }, context));
      return { json: report, text: () => reportText(report), warnings: report.warnings };
    },
  );
}
