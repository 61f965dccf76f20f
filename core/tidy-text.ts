/** Text without control codes, invisible marks and stray spaces. */
export function tidyText(text: string): string {
  if (!/[^ -~]/.test(text)) return text.trim();
  return text
    .replace(/[\uFEFF\u200B]/g, '')
    .replace(/[\p{Cc}\p{Zs}]/gu, ' ')
    .normalize()
    .trim();
}
