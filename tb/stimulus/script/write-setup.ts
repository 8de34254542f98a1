/** Writes set-up as a script's statements. */
import { spelled } from '../../board/chips/modules.ts';
import { hexByte } from '../../input/hex.ts';
import type { Setup } from './script.ts';

type Whole = Required<Setup>;

/** The keyword of each setting, which is also its flag, and how its value is written. */
const SPELLINGS: { [Name in keyof Whole]: [keyword: string, spell: (value: Whole[Name]) => string] } = {
  module: ['module', spelled],
  backpack: ['backpack', (choice) => (typeof choice === 'string' ? choice : hexByte(choice))],
  bus: ['bus', String],
  clockHz: ['clock', (hertz) => (hertz % 1000 ? `${hertz}Hz` : `${hertz / 1000}kHz`)],
  address: ['address', hexByte],
  io: ['io', String],
  corners: ['corner', (corners) => corners.join()],
};

export interface Setting {
  name: keyof Setup;
  keyword: string;
  /** Empty for no corner. */
  value: string;
}

export function settingsIn(setup: Setup): Setting[] {
  const settingOf = <Name extends keyof Whole>(name: Name): Setting => {
    const [keyword, spell] = SPELLINGS[name];
    return { name, keyword, value: spell((setup as Whole)[name]) };
  };
  return (Object.keys(SPELLINGS) as (keyof Setup)[]).filter((name) => setup[name] !== undefined).map(settingOf);
}

/** All that follows a keyword, up to a comment. A module's description may run over several lines. */
const ARGUMENT = /(?:\{(?:[^{}]|\{[^{}]*\})*\}|(?!#|\/[/*]).)*/.source;

/** A script that runs alone as this one does under the overrides. It may be faulty, and loses none of its text. */
export function withSetup(text: string, overrides: Setup): string {
  const settings = settingsIn(overrides);
  if (settings.length === 0) return text;
  const statements = settings.filter(({ value }) => value).map(({ keyword, value }) => `${keyword} ${value}\n`);
  const keywords = settings.map(({ keyword }) => keyword).join('|');
  const overridden = new RegExp(`^([^\\S\\r\\n]*(?:${keywords})\\b${ARGUMENT})(\\r?\\n|/\\*)?`, 'gim');
  const rest = text.replace(overridden, (whole, statement: string, ending = '') => {
    if (statements.includes(whole)) return '';
    return `# ${statement.replaceAll('\n', '\n# ')}${ending === '/*' ? '\n' : ''}${ending}`;
  });
  return statements.join('') + rest;
}
