/** Ranges as spreadsheets put them on the clipboard. */

const FIELD = /"((?:[^"]|"")*)"(?=[\t\n]|$)|[^\t\n]*/y;
const FORMULA = /^[=+\-@](?![\d.,]+$)/;

export function parseRange(clipboard: string): string[][] {
  const text = clipboard.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const field = new RegExp(FIELD);
  const rows: string[][] = [[]];
  while (field.lastIndex <= text.length) {
    const [whole = "", quoted] = field.exec(text) ?? [];
    const cell = quoted?.replaceAll('""', '"') ?? whole;
    rows.at(-1)?.push(cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell);
    if (text[field.lastIndex++] === "\n") rows.push([]);
  }
  return rows;
}

/** An apostrophe keeps a spreadsheet from running a text as a formula. */
export function rangeText(rows: string[][]): string {
  const field = (cell: string) => {
    const safe = FORMULA.test(cell) ? `'${cell}` : cell;
    return /["\t\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  return rows.map((row) => row.map(field).join("\t")).join("\n");
}
