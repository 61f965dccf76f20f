const GROUPED_OR_PLAIN = /^(?:\d{1,3}(?:,\d{3})+|\d*)(?:\.\d*)?(?:e[+-]?\d{1,3})?$/i;

/**
 * A number as people type it or Excel shows it (`$1,234.50`, `(25)`, `−3`), as plain decimal
 * text. Anything else comes back as it was, to be refused with its own wording.
 */
export function plainNumber(typed: string): string {
  const bare = typed.replace(/[\s$]/g, '').replace(/[−–]/, '-');
  // Excel's accounting format shows zero as "$ -".
  if (bare === '-' && typed.includes('$')) return '0';
  const negative = /^\((.*)\)$|^-(.*)$|^(.*)-$/.exec(bare);
  const digits = negative ? (negative[1] ?? negative[2] ?? negative[3]!) : bare.replace(/^\+/, '');
  const splitsDigits = /\d\s+\d/.test(typed) || digits.startsWith('0,');
  if (splitsDigits || !/^\.?\d/.test(digits) || !GROUPED_OR_PLAIN.test(digits)) return typed.trim();
  return (negative ? '-' : '') + digits.replaceAll(',', '');
}
