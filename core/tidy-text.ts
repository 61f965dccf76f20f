const NOT_ASCII = /[^ -~]/;

/**
 * Text without control codes, invisible marks and stray spaces. Full-width letters and digits
 * become plain ones, except among other scripts, where they are a name's own spelling.
 */
export function tidyText(text: string): string {
  if (!NOT_ASCII.test(text)) return text.trim();
  const tidy = text
    .replace(/[\uFEFF\u200B]/g, '')
    .replace(/[\p{Cc}\p{Zs}]/gu, ' ')
    .normalize()
    .trim();
  const narrow = tidy.replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize('NFKC'));
  return NOT_ASCII.test(narrow) ? tidy : narrow;
}
