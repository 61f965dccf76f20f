import { Color, Format, FormatAlign, FormatBorder } from 'wasm-xlsxwriter';

export const INK = {
  text: 0x1b2330,
  muted: 0x566072,
  rule: 0xd5d9e0,
  header: 0x24344d,
  warning: 0x7a4d00,
} as const;

/** The window's light theme: the status quo, then the proposals in turn. */
const SERIES = [
  0x667085, 0x0072b2, 0xc75b00, 0x00866a, 0xa8478c, 0x8a7000, 0x5b4fc4, 0x1b8aa6, 0x8c564b,
] as const;

/** The colour of the run's outcome at `index`. */
export const outcomeColour = (index: number): number =>
  SERIES[index === 0 ? 0 : ((index - 1) % (SERIES.length - 1)) + 1]!;

type Look = (format: Format) => Format;

const number =
  (pattern: string): Look =>
  (format) =>
    format.setNumFormat(pattern).setAlign(FormatAlign.Right);
const date =
  (pattern: string): Look =>
  (format) =>
    format.setNumFormat(pattern).setIndent(1).setAlign(FormatAlign.Left);
const ink = (format: Format, colour: number) => format.setFontColor(Color.rgb(colour));
const fill = (format: Format, colour: number) => format.setBackgroundColor(Color.rgb(colour));

const NUMBERS = {
  money: number('#,##0.00'),
  dollars: number('$#,##0.00;-$#,##0.00'),
  saving: number('$#,##0.00" better off";$#,##0.00" worse off";"no change"'),
  price: number('#,##0.00####'),
  mw: number('#,##0.000'),
  whole: number('0'),
  number: number('General'),
  percent: number('0.00%'),
};

const STYLES = {
  ...NUMBERS,
  day: date('yyyy-mm-dd'),
  time: date('yyyy-mm-dd hh:mm'),
  firstTime: date('yyyy-mm-dd hh:mm" (1st)"'),
  secondTime: date('yyyy-mm-dd hh:mm" (2nd)"'),
  text: (format) => format.setIndent(1).setAlign(FormatAlign.Left),
  /** Excel keeps what is typed here as text, and does not read `007` or `=1+1`. */
  name: (format) => format.setIndent(1).setAlign(FormatAlign.Left).setNumFormat('@'),
  prose: (format) => format.setIndent(1).setAlign(FormatAlign.Left).setTextWrap(),
  code: (format) => format.setFontName('Consolas').setFontSize(9).setNumFormat('@'),
  title: (format) => format.setBold().setFontSize(15),
  headline: (format) => format.setBold().setFontSize(13).setTextWrap(),
  section: (format) => ink(format.setBold(), INK.header).setBorderBottom(FormatBorder.Thin),
  paragraph: (format) => format.setTextWrap(),
  note: (format) => ink(format.setFontSize(9).setTextWrap(), INK.muted),
  band: (format) => ink(number('General')(format).setFontSize(9).setItalic(), INK.muted),
  label: (format) => ink(format.setBold().setTextWrap(), INK.warning),
} satisfies Record<string, Look>;

const TONES = {
  heading: (format) =>
    ink(fill(format, INK.header), 0xffffff)
      .setBold()
      .setTextWrap()
      .setBorderLeft(FormatBorder.Thin)
      .setBorderLeftColor(Color.white()),
  input: (format) => ink(fill(format, 0xfff9db), 0x0000ff),
  total: (format) => format.setBold().setBorderTop(FormatBorder.Thin),
  ruled: (format) =>
    format.setBorderBottom(FormatBorder.Thin).setBorderBottomColor(Color.rgb(INK.rule)),
  substituted: (format) => fill(format, 0xffdfb8).setItalic(),
} satisfies Record<string, Look>;

export type Style = keyof typeof STYLES;
export type Tone = keyof typeof TONES;

export const isNumeric = (style: Style): boolean => style in NUMBERS;

export function makeFormat(style: Style, tone?: Tone): Format {
  const format = STYLES[style](new Format().setAlign(FormatAlign.Top));
  return tone ? TONES[tone](format) : format;
}
