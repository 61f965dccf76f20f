import { InputError } from '../../core/errors.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { type Day, parseDay } from '../../core/time/day.ts';
import { Zone } from '../../core/time/zone.ts';
import type { Draft } from '../study/store.ts';

export interface StudyTime {
  zone: Zone;
  first: Day;
  last: Day;
}

/** The study's zone and period, unless they are among what is wrong with it. */
export function timeOf({ period, timeZone }: Draft): StudyTime | undefined {
  try {
    const study = parseStudy({ period, timeZone });
    const [first, last] = [parseDay(study.period.from), parseDay(study.period.to)];
    return { zone: Zone.named(study.timeZone), first, last };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
