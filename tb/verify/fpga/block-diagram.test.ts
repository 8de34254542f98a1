import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { CHIPS } from '../../../rtl/index.ts';
import { elaborate } from '../../../sim/index.ts';
import { blockDiagram } from './block-diagram.ts';

const DIAGRAM = /```mermaid\n.*?```\n\nThe other blocks are [^\n]*/s;

// `vitest run -u` draws them again.
test.each(['us2066', 'oled0010'])('the block diagram on the page of the %s is that of its netlist', async (chip) => {
  const { flowchart, others } = blockDiagram(elaborate(CHIPS[chip]()).top);
  const names = new Intl.ListFormat('en-GB').format(others.map(({ name }) => `\`${name}\``));
  const path = resolve(`docs/${chip}.md`);
  const page = readFileSync(path, 'utf8');
  expect(page).toMatch(DIAGRAM);
  const drawn = `\`\`\`mermaid\n${flowchart}\n\`\`\`\n\nThe other blocks are ${names}.`;
  await expect(page.replace(DIAGRAM, drawn)).toMatchFileSnapshot(path);
});
