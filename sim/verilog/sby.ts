import { paragraphs } from './text.ts';

/** In steps, of which a clock's cycle takes two. */
const DEPTH = 40;
const TIMEOUT_SECONDS = 600;
const LARGE_MEMORY_WORDS = 64;

export interface Proof {
  top: string;
  /** The Verilog and its data. */
  files: string[];
  /** The modules that hold assertions. */
  blocks: string[];
  header?: string;
}

/** A job for SymbiYosys. Every clock is a free input, so a rule must hold however the clocks run against each other. */
export function sbyText({ top, files, blocks, header }: Proof): string {
  const apart = blocks.length > 1 ? blocks : [];
  const guide = [
    'Run this from the folder of the Verilog: sby -f THIS_FILE [TASK]',
    `  bmc           looks for a broken assertion in the first ${DEPTH} steps (the default)`,
    '  prove         proves all assertions for all time, unless a long counter defeats the solver',
    ...(apart.length > 0 ? ["  prove_MODULE  proves one module's assertions, within the whole design"] : []),
    `  cover         reaches each cover, and fails if one takes more than ${DEPTH} steps`,
  ];
  const hashed = (lines: string[] = []) => lines.map((line) => `# ${line}`.trimEnd());
  const sections = [
    ['[tasks]', 'bmc default', 'prove', ...apart.map((block) => `prove_${block} prove`), 'cover'],
    ['[options]', 'bmc: mode bmc', 'prove: mode prove', 'cover: mode cover'].concat(
      `depth ${DEPTH}`,
      `timeout ${TIMEOUT_SECONDS}`,
      'multiclock on',
    ),
    ['[engines]', 'bmc: abc bmc3', 'prove: abc pdr', 'cover: smtbmc'],
    [
      '[script]',
      `read_verilog -formal ${files.filter((file) => file.endsWith('.v')).join(' ')}`,
      `hierarchy -top ${top}`,
      'proc -norom',
      ...apart.map((block) => `prove_${block}: chformal -assert -remove ${block} %n`),
      `prep -flatten -top ${top}`,
      `# A memory of ${LARGE_MEMORY_WORDS} words or more may return anything. Delete this for a rule about its contents.`,
      `cutpoint t:$mem_v2 r:SIZE>=${LARGE_MEMORY_WORDS} %i`,
    ],
    ['[files]', ...files],
  ];
  return `${paragraphs(hashed(header?.split('\n')), hashed(guide), ...sections).join('\n')}\n`;
}
