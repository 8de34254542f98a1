/** The names that are printed on modules and their boxes. What follows the size gives colour and options. */

type Rule = [pattern: RegExp, module: (...groups: string[]) => string];

const size = (columns: string, rows: string) => `${Number(columns)}x${Number(rows)}`;

const RULES: Rule[] = [
  // Newhaven gives the rows first: NHD-0420CW-AB3 has a US2066, and NHD-0420DZW-AY5 a WS0010.
  [/^nhd-?(\d{4}[ac]w)(?:-?[a-z][a-z\d-]*)?$/, (model) => `nhd-${model}`],
  [/^nhd-?(\d\d)(\d\d)[dks]zw(?:-?[a-z][a-z\d-]*)?$/, (rows, columns) => `oled0010-${size(columns, rows)}`],
  // Sunlike: SO1602AWGB-UC-WB-U.
  [/^(so\d{4}a)[a-z\d-]*$/, (model) => model],
  // Winstar's and Raystar's character and graphic modules: WEH002004ALPP5N00000, WEG010016A.
  [/^(?:we[hg]|re[cg])(\d{4})(\d\d)(?:[a-z][a-z\d-]*)?$/, (columns, rows) => `oled0010-${size(columns, rows)}`],
  // The chip's other names.
  [/^(?:ws0010|rs0010|oled-0010)-(\d+x\d+)$/, (cells) => `oled0010-${cells}`],
];

/** Our name for a part number, whether or not there is such a module. */
export function moduleOfPart(part: string): string | undefined {
  for (const [pattern, module] of RULES) {
    const found = pattern.exec(part.trim().toLowerCase());
    if (found) return module(...found.slice(1));
  }
}
