import { expect, test } from 'vitest';
import { CHIPS } from '../../../rtl/index.ts';
import { elaborate } from '../../../sim/index.ts';
import { blockDiagram } from './block-diagram.ts';

const INTRODUCTION = `# Block diagrams

These are drawn from the netlists. After a change in \`rtl/\`, \`npx vitest run --project unit tb/verify/fpga -u\` draws them again.

A box is \`instance: module\`. The instance is the scope in a waveform, and the module is the file in the exported Verilog.
Clocks and resets are left out.

| Colour | Clocked by |
|---|---|
| Orange | The bus strobes |
| Blue | The oscillator |
| Purple | Both: the block holds a clock crossing |
| White | Nothing: it is combinational |
`;

test('the block diagrams in the docs are those of the netlists', async () => {
  const [us2066, oled0010, rs0012] = Object.values(CHIPS).map((chip) => elaborate(chip()).top);
  const core = oled0010.children.find(({ name }) => name === 'core');
  const blocks = {
    US2066: us2066,
    'OLED-0010': oled0010,
    RS0012: rs0012,
    'The core of the OLED-0010 and RS0012': core,
  };
  const sections = Object.entries(blocks).map(([title, block]) => {
    return `## ${title}\n\n\`\`\`mermaid\n${blockDiagram(block)}\n\`\`\`\n`;
  });
  await expect([INTRODUCTION, ...sections].join('\n')).toMatchFileSnapshot('../../../docs/block-diagrams.md');
});
