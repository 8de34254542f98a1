import { expect, test } from 'vitest';
import { CHIPS } from '../../../rtl/index.ts';
import { elaborate } from '../../../sim/index.ts';
import { blockDiagram } from './block-diagram.ts';

const HEADINGS = {
  us2066: '## US2066',
  rs0012: `## OLED-0010 and RS0012

This is the RS0012. The OLED-0010 has the same data path, except that its row selects a COM pin directly, with no block
\`commons\`. The blocks that the two share are in the scope \`core\`. The pin \`d_in\` brings a slave its dots from the master.`,
};

const INTRODUCTION = `# Block diagrams

Each diagram follows a byte from the bus pins to the SEG and COM pins. Settings, enables and the path of a read are
left out. A box reads \`instance: module\`. The instance is the scope in a waveform, and the module is the file in the
exported Verilog.

| Colour | The block is clocked by |
|---|---|
| Orange | The bus strobes |
| Blue | The oscillator |
| Purple | Both, so it holds a clock crossing |
| White | Nothing, because it is combinational |

The diagrams are drawn from the netlists. \`npx vitest run --project unit tb/verify/fpga/block-diagram -u\` draws them again.
`;

test('the block diagrams in the docs are those of the netlists', async () => {
  const sections = Object.entries(HEADINGS).map(([chip, heading]) => {
    const { flowchart, others } = blockDiagram(elaborate(CHIPS[chip]()).top);
    const names = new Intl.ListFormat('en-GB').format(others.map(({ name }) => `\`${name}\``));
    return `${heading}\n\n\`\`\`mermaid\n${flowchart}\n\`\`\`\n\nThe other blocks are ${names}.\n`;
  });
  await expect([INTRODUCTION, ...sections].join('\n')).toMatchFileSnapshot('../../../docs/block-diagrams.md');
});
