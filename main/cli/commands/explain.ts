import type { Command } from 'commander';
import { dollars } from '../../../core/money/words.ts';
import type { ExplainedDay, ExplainedInterval } from '../../../core/report/explain-intervals.ts';
import type { Explanation, Selection } from '../../../core/report/explain.ts';
import { execute } from '../../api/command.ts';
import { naming, readJsonFile } from '../../files.ts';
import { action } from '../action.ts';
import { paragraphs, table } from '../table.ts';
import { labelLine } from '../words.ts';

function priceNotes({ inputs }: ExplainedInterval): string {
  return inputs
    .flatMap(({ label, value, uncapped, substituted }) => [
      ...(uncapped !== undefined && uncapped !== value
        ? [`uncapped ${label} ${dollars(uncapped)}`]
        : []),
      ...(substituted ? [`${label} missing: ${substituted}`] : []),
    ])
    .join('; ');
}

function dayText({ intervals, steps }: ExplainedDay, amount: string): string {
  const rows = intervals.flatMap((interval) =>
    interval.terms.map(({ label, formula, amount: own, saving }) => [
      interval.localTime,
      label ? `${label}: ${formula}` : formula,
      dollars(own),
      dollars(saving),
      priceNotes(interval),
    ]),
  );
  const causes = new Set(
    intervals.flatMap(({ activations }) => activations.map(({ cause }) => cause)),
  );
  return paragraphs(
    table(['Interval', 'Formula', 'Amount', 'Saving', 'Note'], rows),
    [...steps, `Rounded once for the day = ${dollars(amount)}`].join('\n'),
    [...causes].map((cause) => `Why the breaker is on: ${cause}`).join('\n'),
  );
}

function explanationText(explanation: Explanation, labels: readonly string[]): string {
  const { trail, amount, statusQuo, saving, rule, by, parts, day } = explanation;
  const rows = parts.map((part) => [
    part.selection[by] ?? part.label,
    ...[part.amount, part.statusQuo, part.saving].map(dollars),
  ]);
  return paragraphs(
    `${trail.map(({ label }) => label).join(' > ')} ${labelLine(labels)}`.trimEnd() +
      `\nAmount ${dollars(amount)}, status quo ${dollars(statusQuo)}, saving ${dollars(saving)}`,
    rule.join('\n'),
    day ? dayText(day, amount) : table([`By ${by}`, 'Amount', 'Status quo', 'Saving'], rows),
    !day && `Add --${by} to go down a level.`,
  );
}

export function addExplainCommand(program: Command): void {
  action<Partial<Selection>>(
    program
      .command('explain')
      .description('break a number down to its positions, lines, days and intervals')
      .argument('<study.json>')
      .option('--proposal <id>', 'default: status-quo')
      .option('--book <name>')
      .option('--position <id>')
      .option('--line <line>', 'such as balancing-energy')
      .option('--day <date>', 'an operating day')
      .option('--through <date>', 'with --day, the last of several days')
      .option('--interval <instant>', 'only the interval that holds this time'),
    async ({ args: [file = ''], options, context }) => {
      const { explainStudy } = await import('../../api/commands/report.ts');
      const { proposal, book, position, line, day, through, interval } = options;
      const selection = { proposal, book, position, line, day, through, interval };
      const study = await readJsonFile(file);
      const json = await naming(file, () => execute(explainStudy, { study, selection }, context));
      return { json, text: () => explanationText(json, json.labels) };
    },
  );
}
