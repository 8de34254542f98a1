import type { DeclaredPort } from '../target.ts';

const DECLARATION = /\b(input|output|inout)\b(.*?)(?=\b(?:input|output|inout)\b|;|$)/g;
const KEYWORDS = /^(wire|reg|logic|bit|var|tri|signed|unsigned)$/;

/** The ports of a module, for where no simulator can be asked. Macros are not expanded. Undefined if no source declares it. */
export function verilogPorts(sources: string[], top: string): DeclaredPort[] | undefined {
  const text = sources
    .join('\n')
    .replace(/\/\/.*|\/\*[\s\S]*?\*\/|\(\*(?!\))[\s\S]*?\*\)|"(\\.|[^"\\\n])*"/g, ' ')
    .replace(/\s+/g, ' ');
  const body = new RegExp(`\\bmodule ${top}\\b(.*?)\\bendmodule\\b`).exec(text)?.[1];
  if (body === undefined) return undefined;
  const outer = body.replace(/\b(function|task)\b.*?\bend\1\b/g, ' ');
  return [...outer.matchAll(DECLARATION)].flatMap(([, direction, rest]) => {
    const [, high, low] = /\[ ?(\d+) ?: ?(\d+) ?\]/.exec(rest) ?? [];
    const width = high ? Math.abs(Number(high) - Number(low)) + 1 : rest.includes('[') ? undefined : 1;
    const words = rest.replace(/\[.*?\]|=[^,]*/g, ' ').match(/[a-z_][\w$]*/gi) ?? [];
    return words.filter((word) => !KEYWORDS.test(word)).map((name) => ({ name, direction, width }));
  });
}
