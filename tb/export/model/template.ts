/** A part of some Verilog: its text, several texts one below the other, or nothing. */
export type Part = string | number | false | undefined | readonly Part[];

const textOf = (part: Part): string =>
  Array.isArray(part) ? part.map(textOf).filter(Boolean).join('\n') : part === 0 ? '0' : `${part || ''}`;
const NOTHING = '\0';

/** Verilog from a template, without its margin. A part keeps the depth at which it stands; an empty one leaves no line. */
export function verilog(pieces: TemplateStringsArray, ...parts: Part[]): string {
  const whole = parts.reduce<string>((text, part, at) => {
    const [depth] = /^ */.exec(text.slice(text.lastIndexOf('\n') + 1)) ?? [];
    return text + (textOf(part).replaceAll('\n', `\n${depth}`) || NOTHING) + pieces[at + 1];
  }, pieces[0]);
  const [, margin = ''] = /^\n( *)/.exec(whole) ?? [];
  return whole
    .split('\n')
    .filter((line) => line.trim() !== NOTHING)
    .map((line) => line.slice(margin.length).replaceAll(NOTHING, '').trimEnd())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

/** Declares a vector on which a process can safely `wait`, by the macro that the file opens with. */
export const watched = (name: string, width: number, parts: string[]) => verilog`
  wire [${width - 1}:0] ${name}_unsettled = {
    ${parts.join(',\n')}
  };
  reg [${width - 1}:0] ${name}, ${name}_staged = 0;
  \`SETTLE(${name}, ${name}_staged, ${name}_unsettled)`;
