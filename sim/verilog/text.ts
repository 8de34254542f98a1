const COLUMNS = 100;
const INDENT = '  ';

/** A space that may become a line break. */
export const SPACE = '\t';
/** A space that becomes a line break unless its whole group fits on the line. */
export const FOLD = '\n';

/** Code that is yet to be wrapped. An array is a group, which is kept on one line if it can be. */
export type Text = string | Text[];

const isBreak = (text: Text) => text === SPACE || text === FOLD;

export function flat(text: Text): string {
  if (isBreak(text)) return ' ';
  return typeof text === 'string' ? text : text.map(flat).join('');
}

export function separated(items: Text[], ...separator: Text[]): Text[] {
  return items.flatMap((item, at) => (at === 0 ? [item] : [...separator, item]));
}

export function words(...parts: string[]): string {
  return parts.filter(Boolean).join(' ');
}

export function indent(depth: number): string {
  return INDENT.repeat(depth);
}

/** Lays out one statement, `depth` levels in. */
export function wrap(depth: number, ...statement: Text[]): string {
  const lines = [indent(depth)];
  const column = () => lines[lines.length - 1].length;
  const write = (group: Text[], hang: number) => {
    const fits = column() + flat(group).length <= COLUMNS;
    const hasBreaks = group.some(isBreak);
    for (const [at, part] of group.entries()) {
      const isFull = () => column() + 1 + flat(wordAt(group, at + 1)).length > COLUMNS;
      if (Array.isArray(part)) write(part, hasBreaks && at > 0 ? hang + 1 : hang);
      else if (!fits && (part === FOLD || (part === SPACE && isFull()))) lines.push(indent(hang));
      else lines[lines.length - 1] += flat(part);
    }
  };
  write(statement, depth + 2);
  return lines.join('\n');
}

/** A head and its one statement on the same line, if they fit. */
export function oneLine(head: string, body: string[]): string | undefined {
  const line = `${head} ${body[0]?.trim() ?? ';'}`;
  return body.length <= 1 && line.length <= COLUMNS && !line.includes('\n') ? line : undefined;
}

/** Runs of lines, with a blank line between them. */
export function paragraphs(...runs: string[][]): string[] {
  return runs.filter((run) => run.length > 0).flatMap((run, at) => (at === 0 ? run : ['', ...run]));
}

/** Lines that stand close together, except that one with a comment or a body gets room. */
export function spaced(items: string[][]): string[] {
  return items.flatMap((item, at) => {
    const needsRoom = at > 0 && (item.length > 1 || items[at - 1].length > 1);
    return needsRoom ? ['', ...item] : item;
  });
}

/** Turns some of Verilator's warnings off for some lines. A waiver inside would turn them on too soon. */
export function waived(depth: number, warnings: string[], lines: string[]): string[] {
  const [off, on] = ['off', 'on'].map((to) => warnings.map((warning) => `// verilator lint_${to} ${warning}`));
  const kept = lines.filter((line) => ![...off, ...on].includes(line.trim()));
  const indented = (comments: string[]) => comments.map((comment) => indent(depth) + comment);
  return [...indented(off), ...kept, ...indented(on)];
}

/** Pads the cells of rows so that their columns line up. */
export function aligned(rows: string[][]): string[] {
  const widthOf = (column: number) => Math.max(...rows.map((row) => row[column].length));
  const pad = (cell: string, column: number) => (widthOf(column) > 0 ? cell.padEnd(widthOf(column) + 1) : '');
  return rows.map((row) => row.map(pad).join('').trimEnd());
}

function wordAt(group: Text[], start: number): Text[] {
  const end = group.findIndex((part, at) => at >= start && isBreak(part));
  return group.slice(start, end < 0 ? undefined : end);
}
