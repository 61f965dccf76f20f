import * as z from 'zod';
import { STATUS_QUO } from '../breakers/proposals.ts';
import { InputError } from '../errors.ts';
import { type Cents, formatCents, sumCents } from '../money/units.ts';
import type { Ledger } from '../settlement/ledger.ts';
import { LINE_NAMES, type LineName, LINES } from '../settlement/line.ts';
import { dayField, instantField, nameField } from '../study/fields.ts';
import type { Run } from '../study/settle.ts';
import { didYouMean, listOf } from '../text.ts';
import { describeDay, formatDay, parseDay } from '../time/day.ts';
import { MINUTE_MS } from '../time/instant.ts';
import { activationRow, unevaluableReason } from './events.ts';
import { explainDay, type ExplainedDay, lineRule } from './explain-intervals.ts';
import { booksOf, outcomeId, outcomeName } from './report.ts';
import type { ActivationRow } from './types.ts';

/** Names a number: a proposal's total, narrowed by any of the other keys. */
export const selectionSchema = z.strictObject({
  proposal: nameField.default(STATUS_QUO),
  book: nameField.optional(),
  position: nameField.optional(),
  line: z.enum(LINE_NAMES).optional(),
  /** Only the lines on PJM's bill or, if false, only those outside it. */
  billed: z.boolean().optional(),
  day: dayField.optional(),
  /** With `day`: the last of several days. */
  through: dayField.optional(),
  /** Only the interval that holds this instant. */
  interval: instantField.optional(),
});

export type Selection = z.output<typeof selectionSchema>;

export interface Figures {
  amount: string;
  statusQuo: string;
  saving: string;
}

export interface Explanation extends Figures {
  selection: Selection;
  /** From the proposal down to this number. */
  trail: { label: string; selection: Selection }[];
  by: 'position' | 'line' | 'day' | 'interval';
  /** They add up to this number. Empty when `by` is `interval`. */
  parts: (Figures & { label: string; selection: Selection })[];
  /** The line's formula in words, once a position and a line are chosen. */
  rule: string[];
  day?: ExplainedDay;
  activations: ActivationRow[];
}

function unknown(noun: string, typed: string, known: readonly string[]): InputError {
  const hint =
    didYouMean(typed, known) || (known.length <= 12 ? ` Choose ${listOf(known, 'or')}.` : '');
  return new InputError(`The study has no ${noun} "${typed}".${known.length > 0 ? hint : ''}`);
}

function accountIndexes(run: Run, { book, position }: Selection): number[] {
  const books = booksOf(run);
  const inBook = book === undefined ? [...run.accounts.keys()] : books.get(book);
  if (!inBook) throw unknown('book', book!, [...books.keys()]);
  if (position === undefined) return inBook;
  const ids = inBook.map((i) => run.accounts[i]!.position.id);
  if (!ids.includes(position)) throw unknown('position', position, ids);
  return [inBook[ids.indexOf(position)]!];
}

function dayIndexes({ calendar, study }: Run, { day, through = day }: Selection): number[] {
  const indexes = [...calendar.days.keys()].filter((i) => {
    const { date } = calendar.days[i]!;
    return (day === undefined || day <= date) && (through === undefined || date <= through);
  });
  if (indexes.length > 0) return indexes;
  throw new InputError(`${day} is outside the period, ${study.period.from} to ${study.period.to}.`);
}

function trailOf(selection: Selection, proposalName: string): Explanation['trail'] {
  const { proposal, book, position, line, billed, day, through } = selection;
  const steps: [string | undefined, Partial<Selection>][] = [
    [proposalName, {}],
    [billed === undefined ? undefined : `${billed ? 'On' : 'Outside'} PJM's bill`, { billed }],
    [book, { book }],
    [position, { position }],
    [line && LINES[line].label, { line }],
    [
      day && [day, ...(through ? [through] : [])].map(parseDay).map(describeDay).join(' to '),
      { day, through },
    ],
  ];
  let reached: Selection = { proposal };
  return steps.flatMap(([label, keys]) =>
    label === undefined ? [] : [{ label, selection: (reached = { ...reached, ...keys }) }],
  );
}

/** Breaks a number into its parts: positions, then lines, then days, then intervals. */
export function explain(run: Run, asked: Selection): Explanation {
  const { calendar, accounts } = run;
  const outcome = run.outcomes.find((each) => outcomeId(each) === asked.proposal);
  if (!outcome) throw unknown('proposal', asked.proposal, run.outcomes.map(outcomeId));
  const { ledgers, proposal, replay } = outcome;
  if (!ledgers)
    throw new InputError(
      `${proposal!.name} has no amounts. ${unevaluableReason(proposal!, replay!)}`,
    );

  const instant = asked.interval === undefined ? undefined : calendar.zone.parse(asked.interval);
  const selection =
    instant === undefined
      ? asked
      : { ...asked, day: formatDay(calendar.zone.dayOf(instant)), through: undefined };
  const [indexes, days] = [accountIndexes(run, selection), dayIndexes(run, selection)];

  const isChosen = (name: LineName, line = selection.line) =>
    name === (line ?? name) && LINES[name].billed === (selection.billed ?? LINES[name].billed);
  const figures = (of: readonly number[], line = selection.line, over = days): Figures => {
    const total = (all: readonly Ledger[]): Cents =>
      sumCents(
        of
          .flatMap((i) => all[i]!.lines)
          .filter(({ name }) => isChosen(name, line))
          .map((own) =>
            over.length === own.daily.length ? own.total : sumCents(over.map((d) => own.daily[d]!)),
          ),
      );
    const [amount, before] = [total(ledgers), total(run.outcomes[0].ledgers)];
    return {
      amount: formatCents(amount),
      statusQuo: formatCents(before),
      saving: formatCents(before - amount),
    };
  };
  const part = (label: string, keys: Partial<Selection>, own: Figures) => ({
    label,
    selection: { ...selection, ...keys },
    ...own,
  });
  const whole = {
    selection,
    trail: trailOf(selection, outcomeName(outcome)),
    ...figures(indexes),
    rule: [],
    activations: replay?.activations.map((activation) => activationRow(activation, calendar)) ?? [],
  };
  const hasLine = (i: number) => ledgers[i]!.lines.some(({ name }) => isChosen(name));

  if (selection.position === undefined) {
    const parts = indexes.filter(hasLine).map((i) => {
      const { id } = accounts[i]!.position;
      return part(id, { position: id }, figures([i]));
    });
    return { ...whole, by: 'position', parts };
  }

  const index = indexes[0]!;
  const names = ledgers[index]!.lines.map(({ name }) => name);
  if (selection.line === undefined) {
    const parts = names
      .filter((name) => isChosen(name))
      .map((line) => part(LINES[line].label, { line }, figures(indexes, line)));
    return { ...whole, by: 'line', parts };
  }
  if (!hasLine(index)) {
    throw new InputError(
      `${selection.position} has no line "${selection.line}". It has ${listOf(names)}.`,
    );
  }

  const [account, lineIndex, prices] = [
    accounts[index]!,
    names.indexOf(selection.line),
    outcome.prices(),
  ];
  const rule = lineRule(account.lines(prices)[lineIndex]!);
  if (selection.day === undefined || days.length > 1) {
    const parts = days.map((d) => {
      const { day, date } = calendar.days[d]!;
      return part(
        describeDay(day),
        { day: date, through: undefined },
        figures(indexes, selection.line, [d]),
      );
    });
    return { ...whole, by: 'day', parts, rule };
  }

  const day = explainDay(account, lineIndex, prices, calendar.days[days[0]!]!, calendar);
  if (instant !== undefined) {
    day.intervals = day.intervals.filter(({ start, minutes }) => {
      const elapsed = instant - Date.parse(start);
      return elapsed >= 0 && elapsed < minutes * MINUTE_MS;
    });
  }
  return { ...whole, by: 'interval', parts: [], rule, day };
}
