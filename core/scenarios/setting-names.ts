export interface SettingName {
  words: string;
  unit: string;
  /** Whether it takes whole numbers only. */
  whole?: true;
  /** For a setting that is not a number. */
  choices?: readonly (string | boolean)[];
}

const price = (words: string) => ({ words, unit: '$/MWh' });
const mw = (words: string) => ({ words, unit: 'MW' });
const hours = (words: string) => ({ words, unit: 'hours' });
const choice = (words: string, ...choices: (string | boolean)[]) => ({ words, unit: '', choices });

/** The keys that an analysis can vary, wherever in a study they stand. */
export const SETTING_NAMES: Readonly<Record<string, SettingName>> = {
  dayTrigger: price('24-hour trigger'),
  weekTrigger: price('168-hour trigger'),
  level: price('level'),
  threshold: { words: 'threshold', unit: '$' },
  windowHours: { ...hours('window'), whole: true },
  hours: hours('length'),
  cap: price('cap'),
  floor: price('floor'),
  reserveCap: price('reserve cap'),
  energyCap: price('energy cap'),
  below: price('release level'),
  releaseHours: hours('calm before release'),
  businessDays: { words: 'release after', unit: 'business days', whole: true },
  netCone: { words: 'Net CONE', unit: '$' },
  multiple: { words: 'multiple of Net CONE', unit: '×' },
  inclusive: choice('trips when exactly at its level', true, false),
  coupling: choice('DA and RT coupling', 'shared', 'independent'),
  repricing: choice('repricing', 'ceiling', 'strip'),

  size: { words: 'size', unit: '%' },
  mw: mw('volume'),
  daMw: mw('DA volume'),
  rtMw: mw('RT volume'),
  scale: { words: 'scale', unit: '×' },
  price: price('price'),
  strike: price('strike'),
  premium: price('premium'),
  cost: price('cost'),
  ucapMw: mw('committed UCAP'),
  chargeRate: { words: 'charge rate', unit: '$/MW' },
  stopLoss: { words: 'stop-loss', unit: '$' },
  followsBreaker: choice('follows the breaker', true, false),

  flat: price('base price'),
  srmcp: price('SRMCP'),
  factor: { words: 'factor', unit: '×' },
  above: price('threshold'),
  ceiling: price('ceiling'),
  everyHours: { ...hours('spacing'), whole: true },
  times: { words: 'repeats', unit: '', whole: true },
  offer: price('marginal offer'),
  shortAtCap: { words: 'requirements short at the cap', unit: '', whole: true },
  lagHours: { ...hours('lag'), whole: true },
  percent: { words: 'share', unit: '%' },

  shortSuspensionHours: { ...hours('longest short suspension'), whole: true },
  bonusPool: choice('bonus pool', 'stated', 'study'),
  balancingRatio: { words: 'balancing ratio', unit: '' },
  bonusRate: { words: 'bonus rate', unit: '$/MW' },
  systemLoadMw: mw('system load'),
};
