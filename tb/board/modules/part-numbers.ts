/** The numbers that are printed on modules and their boxes. What follows each gives its colour and options. */

interface Parts {
  /** Samples, for `list`. */
  numbers: string[];
  /** In lower case, with no spaces or dashes. */
  pattern: RegExp;
  /** Our name, in which `$1` and `$2` are the pattern's groups. */
  module: string;
}

const parts = (numbers: string, pattern: RegExp, module: string): Parts => ({
  numbers: numbers.split(', '),
  pattern,
  module,
});

export const PARTS: readonly Parts[] = [
  parts('NHD-0420CW, NHD-0220CW, NHD-0216CW', /^nhd(\d{4}cw)(?!\d)/, 'nhd-$1'),
  parts('NHD-0216AW, NHD-0216MW', /^nhd0216[am]w(?!\d)/, 'nhd-0216aw'),
  parts('ER-OLEDM1602-4', /^(?:er)?oledm16024(?!\d)/, 'nhd-0216cw'),
  parts('SO1602A, SO2002A', /^(so\d{4}a)/, '$1'),
  parts('EA OLEDM204', /^oledm204(?!\d)/, 'oledm204'),
  // Newhaven gives the rows first.
  parts('NHD-0420DZW, NHD-0220DZW, NHD-0216KZW', /^nhd(\d\d)(\d\d)[dks]zw(?!\d)/, 'oled0010-$2x$1'),
  // Shops also leave the first zeros out.
  parts('WEH001601A, WEH001202A, WEH001604A, REC002004A', /^(?:weh|rec)(\d{2,4})(\d\d)(?!\d)/, 'oled0010-$1x$2'),
  parts('WEG005016, WEG007616, WEG010016, REG010008', /^(?:weg|reg)(\d{4})(\d\d)(?!\d)/, 'oled0010-$1x$2'),
  // With another letter than X after the number, as in W204B-NLW, it is an LCD.
  parts('EA W082, EA W162, EA W202, EA W204', /^w(08(?=2)|16(?=2)|20)([24])(?:x|$)/, 'oled0010-$1x$2'),
  parts('CFAL1602C, MCOB21605, EH1602C', /^(?:cfal1602c|mcob21605(?!\d)|eh1602c)/, 'oled0010-16x2'),
  parts('WEO001602B', /^weo001602b/, 'rs0012-16x2'),
];

/** Shops put the maker before the number. */
const MAKER =
  /^(?:newhaven|winstar|raystar|sunlike|eastrising|crystalfontz|midas|electronicassembly)?(?:displays?)?(?:ea)?/;

/** Our name for a part, whether or not there is such a module. `number` has no capitals, spaces or dashes. */
export function moduleOfPart(number: string): string | undefined {
  for (const { pattern, module } of PARTS) {
    const groups = pattern.exec(number.replace(MAKER, ''));
    if (groups) return module.replace(/\$(\d)/g, (_, group) => groups[group]);
  }
}
