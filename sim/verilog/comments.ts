import type { Signal } from '../hdl/netlist.ts';
import type { Site } from '../hdl/site.ts';
import { indent } from './text.ts';

/** The text of a source file. It may throw or give nothing, which costs only that file's comments. */
export type ReadSource = (file: string) => string | undefined;

/** Carries the comments of the source into one Verilog module. */
export class Comments {
  private readonly given = new Set<string>();

  constructor(private readonly linesOf: (file: string) => string[]) {}

  /** The comment directly above the lines that made something. Of things made on one line, the first gets it. */
  above(depth: number, ...sites: Site[]): string[] {
    return sites.flatMap(({ source }) => {
      const place = `${source?.file}:${source?.line}`;
      if (!source || this.given.has(place)) return [];
      this.given.add(place);
      const comment = closingComment(this.linesOf(source.file).slice(0, source.line - 1));
      return comment.map((line) => `${indent(depth)}// ${line}`.trimEnd());
    });
  }

  /** Why a crossing is safe. Of the crossings that share a reason, the first gets it. */
  reason(sentence = ''): string[] {
    if (this.given.has(sentence)) return [];
    this.given.add(sentence);
    return (sentence.match(/\S.{0,93}(?!\S)|\S+/g) ?? []).map((line) => `${indent(1)}// ${line}`.trimEnd());
  }

  /** A comment above a line that holds a whole bundle of ports is not about one of them. */
  ofPort({ name, site, driver }: Signal): string[] {
    const { source } = site;
    const hasOwnLine = source && this.linesOf(source.file)[source.line - 1]?.startsWith(name);
    return this.above(1, ...(hasOwnLine ? [site] : []), ...(driver?.kind === 'register' ? [driver.site] : []));
  }
}

/** Reads each file once. */
export function sourceLines(read?: ReadSource): (file: string) => string[] {
  const files = new Map<string, string[]>();
  const load = (file: string) => {
    try {
      return (read?.(file) ?? '').split('\n').map((line) => line.trim());
    } catch {
      return [];
    }
  };
  return (file) => {
    const lines = files.get(file) ?? load(file);
    files.set(file, lines);
    return lines;
  };
}

/** The words of the comment that `lines` end with. A bundler's `//#region`, or its name of a file, is none. */
function closingComment(lines: string[]): string[] {
  if (!lines.at(-1)?.endsWith('*/')) {
    return lines
      .slice(lines.findLastIndex((line) => !/^\/\/( (?!\S+\.ts$)|$)/.test(line)) + 1)
      .map((line) => line.slice(3));
  }
  const block = lines.slice(lines.findLastIndex((line) => line.includes('/*')));
  if (!block[0].startsWith('/*')) return [];
  const words = block.map((line) => line.replace(/\s*\*\/$/, '').replace(/^\/?\*+ ?/, ''));
  return words.join('\n').trim().split('\n');
}
