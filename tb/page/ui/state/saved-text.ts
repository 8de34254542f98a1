import { shellWord } from '../../../input/shell-word.ts';
import type { ScriptSource } from '../../../stimulus/recording/recording.ts';
import { settingsIn, withSetup } from '../../../stimulus/script/write-setup.ts';

const ADVICE = '# Run this with';

/** The script with its overrides written in. Its first line names the flags that it still needs, if it needs any. */
export function savedText({ text, options, after, otherFlags }: ScriptSource): string {
  // No statement overrides the script that runs first.
  const overrides = after ? settingsIn(options).filter(({ value }) => value) : [];
  const flags = [...otherFlags, ...overrides.map(({ keyword, value }) => `--${keyword} ${shellWord(value)}`)];
  if (flags.length === 0) return withSetup(text, options);
  return `${ADVICE} ${flags.join(' ')}\n${withSetup(text.replace(new RegExp(`^${ADVICE} --.*\n`), ''), options)}`;
}
