import * as z from 'zod';
import { InputError } from '../../core/errors.ts';
import { MARKETS } from '../../core/prices/market-data.ts';
import { listField, nameField } from '../../core/study/fields.ts';
import { listOf } from '../../core/text.ts';
import { INTERVAL_MINUTES } from '../../core/time/instant.ts';
import { DATE_ORDERS } from '../../core/time/stamps.ts';
import { DECIMAL_MARKS } from './table/numbers.ts';

export const STAMP_SIDES = ['beginning', 'ending'] as const;
export type StampSide = (typeof STAMP_SIDES)[number];

/** An empty heading means that the table has no such column. */
const heading = z.string().trim().max(1000);

/** How to read a table that no source recognises. It is remembered for tables with its headings. */
export const mappingSchema = z
  .strictObject({
    timeColumn: heading,
    hourColumn: heading,
    timeZone: nameField,
    stamps: z.enum(STAMP_SIDES),
    nodeColumn: heading,
    priceColumns: listField(heading),
    mwColumns: listField(heading),
  })
  .partial();

export const optionsSchema = z
  .strictObject({
    ...mappingSchema.shape,
    market: z.enum(MARKETS),
    name: nameField,
    nodes: listField(nameField),
    minutes: z.literal(INTERVAL_MINUTES),
    dateOrder: z.enum(DATE_ORDERS),
    decimal: z.enum(DECIMAL_MARKS),
    repeatedHour: z.enum(['in-order', 'skip']),
    onConflict: z.enum(['keep', 'replace']),
  })
  .partial();

export type Mapping = z.output<typeof mappingSchema>;
export type ImportOptions = z.output<typeof optionsSchema>;

/** What a file leaves open, and the option that settles it. */
export interface Question {
  option: keyof ImportOptions;
  cause: string;
  /** Without choices, the answer is free text. */
  choices?: readonly string[];
}

function flagsFor({ option, choices = ['NAME'] }: Question): string {
  if (option === 'priceColumns') return '--price-column HEADING or --mw-column HEADING';
  const flag = `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  return listOf(
    choices.map((choice) => `${flag} ${choice}`),
    'or',
  );
}

/** The file is ambiguous. The command line names the flags to add, and the window asks. */
export class Ambiguity extends InputError {
  readonly questions: readonly Question[];

  constructor(...questions: Question[]) {
    super(questions.map((each) => `${each.cause} Add ${flagsFor(each)}.`).join('\n'));
    this.questions = questions;
  }
}
