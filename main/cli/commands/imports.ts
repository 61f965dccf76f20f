import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../../core/errors.ts';
import { describeCounts, skippedCount } from '../../../core/prices/import-words.ts';
import type { IntervalMinutes } from '../../../core/time/instant.ts';
import { execute } from '../../api/command.ts';
import type { ImportOptions } from '../../importers/options.ts';
import type { Preview } from '../../importers/preview.ts';
import type { ImportResult } from '../../importers/store-files.ts';
import { action } from '../action.ts';
import { paragraphs, table } from '../table.ts';

const service = () => import('../../api/commands/imports.ts');
const choice = (flags: string, help: string, choices: string[]) =>
  new Option(flags, help).choices(choices);
const repeatable = (flags: string, help: string, split = (text: string) => [text]) =>
  new Option(flags, `${help} (repeatable)`).argParser((text, earlier: string[] | undefined) => [
    ...(earlier ?? []),
    ...split(text),
  ]);

function minutesOption(help: string): Option {
  return new Option('--minutes <length>', `${help}: 5, 15, 30 or 60`).argParser((text) => {
    if (/^(5|15|30|60)$/.test(text)) return Number(text);
    throw new InvalidArgumentError('It must be 5, 15, 30 or 60.');
  });
}

/** A name may itself hold a comma and a space, as EIA's "Co., Inc" does. */
const splitNodes = (text: string) => text.split(/,(?! )/).filter(Boolean);

const READING = [
  choice('--market <market>', 'for a file that does not say', ['da', 'rt']),
  repeatable('--node <node>', 'keep only this id, name or list of them', splitNodes),
  choice('--on-conflict <action>', 'for a different value of the same version', [
    'keep',
    'replace',
  ]),
  choice('--date-order <order>', 'for dates such as 01/02/2024', ['month-first', 'day-first']),
  choice('--decimal <mark>', 'for numbers such as 1,234', ['point', 'comma']),
  choice('--repeated-hour <action>', 'for the hour that the clocks repeat', ['in-order', 'skip']),
  minutesOption('the interval, where the stamps are too few to tell'),
  new Option('--name <name>', 'the name of a series that the file does not name'),
  new Option('--preview', 'show how one file would be read, and store nothing'),
];
const MAPPING = [
  new Option('--time-column <heading>', 'the column of times, or of dates'),
  new Option('--hour-column <heading>', 'the column of hours, beside one of dates'),
  new Option('--time-zone <zone>', 'the zone of its times, such as America/New_York or UTC'),
  choice('--stamps <side>', 'which end of its interval a time is', ['beginning', 'ending']),
  new Option('--node-column <heading>', "the column of each row's node or shape"),
  repeatable('--price-column <heading>', 'a column of prices'),
  repeatable('--mw-column <heading>', 'a column of MW'),
].map((option) => option.helpGroup('For a table in your own layout (remembered):'));

interface Flags extends ImportOptions {
  node?: string[];
  priceColumn?: string[];
  mwColumn?: string[];
}

/** A repeatable flag is singular, and its option plural. */
function importOptions({ node, priceColumn, mwColumn, ...rest }: Flags): ImportOptions {
  const options = { ...rest, nodes: node, priceColumns: priceColumn, mwColumns: mwColumn };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

function resultText(result: ImportResult): string {
  const { id, file, sources, holds, notes, alreadyImported } = result;
  const lines = [
    `${sources.join(', ')}: ${holds}.`,
    describeCounts(result),
    ...notes.map((note) => `Note: ${note}`),
  ];
  const heading = alreadyImported ? `already imported as import ${id}` : `import ${id}`;
  return [`${file} (${heading})`, ...lines].join('\n  ');
}

function previewText({ header, rows, values, notes, problem }: Preview): string {
  const stored = values.map((v) => [v.series, v.minutes, v.start, v.localStart, v.value]);
  return paragraphs(
    table(header, rows),
    notes.join('\n'),
    problem ?? table(['Series', 'Minutes', 'Start (UTC)', 'Start (local)', 'Value'], stored),
  );
}

function addImport(program: Command): void {
  const subcommand = program
    .command('import')
    .description('recognise each file by its content and store it')
    .argument('<file...>', 'files or folders');
  for (const option of [...READING, ...MAPPING]) subcommand.addOption(option);
  action(subcommand, async ({ args, context }) => {
    const { preview, ...flags } = subcommand.opts<Flags & { preview?: boolean }>();
    const input = { paths: args, options: importOptions(flags) };
    const { importPaths, previewPath } = await service();
    if (preview) {
      const json = await execute(previewPath, input, context);
      return { json, text: () => previewText(json) };
    }
    const json = await execute(importPaths, input, context);
    const ofFiles = json.imports.flatMap(({ file, warnings }) =>
      warnings.map((w) => `${file}: ${w}`),
    );
    return {
      json,
      text: () => paragraphs(...json.imports.map(resultText)),
      warnings: [...ofFiles, ...json.warnings],
    };
  });
}

export function addImportCommands(program: Command): void {
  addImport(program);

  action(program.command('imports').description('list the imports'), async ({ context }) => {
    const json = await execute((await service()).importLog, {}, context);
    const rows = json.imports.map((i) => [
      i.id,
      i.importedAt,
      i.file,
      i.added,
      i.replaced,
      skippedCount(i),
      i.holds,
    ]);
    const headings = ['Import', 'When', 'File', 'Added', 'Replaced', 'Skipped', 'Series'];
    return { json, text: () => (rows[0] ? table(headings, rows) : 'Nothing has been imported.') };
  });

  action(
    program
      .command('undo-import')
      .description('take imports out, as if they had never been made')
      .argument('<import...>', 'numbers, as `imports` lists them', (text) => {
        if (/^\d{1,15}$/.test(text)) return text;
        throw new InvalidArgumentError('It must be the number of an import.');
      }),
    async ({ args, context }) => {
      const json = await execute((await service()).undoImport, { ids: args.map(Number) }, context);
      return {
        json,
        text: () => json.undone.map(({ id, file }) => `Undid import ${id}, ${file}.`).join('\n'),
      };
    },
  );

  action<{ from: string; to: string; minutes?: IntervalMinutes; timeZone?: string }>(
    program
      .command('shape-template')
      .description('write a CSV file to fill in with MW and then import')
      .argument('<out.csv>')
      .requiredOption('--from <day>', 'the first operating day, such as 2022-12-19')
      .requiredOption('--to <day>', 'the last operating day')
      .addOption(minutesOption('the interval (default 60)'))
      .option('--time-zone <zone>', 'the zone of the operating day (default America/New_York)'),
    async ({ args: [file], options: { from, to, minutes, timeZone }, context }) => {
      const bytes = await execute(
        (await service()).template,
        { from, to, minutes, timeZone },
        context,
      );
      if (!/\.csv$/i.test(file!))
        throw new InputError(`The template is CSV: end ${file} with .csv.`);
      // A template that has been filled in is the user's work.
      if (existsSync(file!)) throw new InputError(`${file} exists already. Choose another name.`);
      (await import('../../files.ts')).writeWholeFile(file!, bytes);
      return {
        json: { file },
        text: () => `Wrote ${file}. Name the MW columns, fill them in, and import it.`,
      };
    },
  );
}
