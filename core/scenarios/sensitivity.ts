import { InputError } from '../errors.ts';
import {
  add,
  divide,
  fraction,
  fromDecimal,
  multiply,
  subtract,
  toFixed,
  toShortest,
} from '../money/fraction.ts';
import { formatCents, parseCents } from '../money/units.ts';
import type { MarketData } from '../prices/market-data.ts';
import { parseStudy } from '../study/parse.ts';
import type { Study } from '../study/schema.ts';
import { validate } from '../study/validate.ts';
import { numberField, sensitivitySchema, type SettingRef } from './analysis-schema.ts';
import { settingWords } from './result-words.ts';
import type { SensitivityResult, SensitivityRow } from './results.ts';
import {
  findSetting,
  namedSetting,
  type Setting,
  settingsOf,
  type SettingValue,
} from './settings.ts';
import {
  type AnalysisOptions,
  answerOf,
  nameOf,
  standAlone,
  Trials,
  trying,
  underOne,
} from './trials.ts';

/** A position's MW and prices are facts; how its contract treats a breaker is an assumption. */
const isAssumed = ({ position, choices }: Setting) =>
  position === undefined || choices !== undefined;

/** The other choices, or the value a percentage lower and higher. */
function alternatives({ value, choices, whole }: Setting, percent: string): SettingValue[] {
  if (choices) return choices.filter((choice) => choice !== value);
  const own = fromDecimal(validate(numberField, value));
  const part = multiply(own, divide(fromDecimal(percent), fraction(100)));
  if (part.num === 0n) return [];
  const step = whole ? fraction(Math.max(1, Number(toFixed(part, 0)))) : part;
  return [subtract(own, step), add(own, step)].map((each) => toShortest(each, 4));
}

/** The study with one setting changed, as a study of its own. */
export function variantStudy(study: Study, ref: SettingRef, text: string): Study {
  const setting = findSetting(settingsOf(study), ref, []);
  const value = setting.choices?.find((choice) => String(choice) === text) ?? text;
  return parseStudy(standAlone(setting.set(study, value), settingWords(setting, value)));
}

const swing = ({ trials }: SensitivityRow) =>
  Math.max(...trials.map(({ change }) => Math.abs(Number(change))));

/** How much each setting, changed alone, moves the book's saving or net under one proposal. */
export function runSensitivity(
  study: Study,
  stored: MarketData,
  options: AnalysisOptions = {},
): SensitivityResult {
  const spec = study.sensitivity ?? sensitivitySchema.parse({});
  const shown = underOne(study, spec, 'sensitivity');
  const trials = new Trials(stored, options);
  const { run, labels, warnings } = trials.report(shown);
  const amount = answerOf(run, ['sensitivity', 'proposal'])[spec.measure];

  const all = settingsOf(shown);
  const ranged = spec.ranges.map((range, i) =>
    findSetting(all, range, ['sensitivity', 'ranges', i]),
  );
  const trial = (setting: Setting, value: SettingValue) => {
    const varied = answerOf(trials.settle(setting.set(shown, value)), [])[spec.measure];
    const change = formatCents(parseCents(varied) - parseCents(amount));
    return { value: String(value), amount: varied, change };
  };
  const trialsOf = (setting: Setting) => {
    const index = ranged.indexOf(setting);
    const range = spec.ranges[index];
    if (range) {
      return (['low', 'high'] as const).map((end) =>
        trying(
          ['sensitivity', 'ranges', index, end],
          () => `With ${settingWords(setting, range[end])}`,
          () => trial(setting, range[end]),
        ),
      );
    }
    return alternatives(setting, spec.percent).flatMap((value) => {
      try {
        return [trial(setting, value)];
      } catch (error) {
        // A value that the setting cannot take, such as 125% of an outage, is not tried.
        if (error instanceof InputError) return [];
        throw error;
      }
    });
  };
  const rows = all
    .filter((setting) => isAssumed(setting) || ranged.includes(setting))
    .map((setting, i, varied) => {
      trials.advance(i / varied.length);
      return { ...namedSetting(setting), value: String(setting.value), trials: trialsOf(setting) };
    })
    .filter((row) => row.trials.length > 0)
    .sort((a, b) => swing(b) - swing(a));
  const proposal = nameOf(run.outcomes.at(-1)!);
  return { labels, warnings, proposal, measure: spec.measure, amount, rows };
}
