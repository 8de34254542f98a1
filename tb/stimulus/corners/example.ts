/** A first script for any module and bus: a start-up that holds in every corner, and a line of text. */

import type { ChipName } from '../../../rtl/index.ts';
import { spelled } from '../../board/chips/modules.ts';
import type { DisplayModule } from '../../board/chips/profile.ts';
import { PROFILES } from '../../board/chips/profiles.ts';
import { type BusName, isFourBit } from '../../board/pins.ts';
import { hexByte, hexBytes } from '../../input/hex.ts';

type Line = [statement: string, comment: string];
type StartUp = (module: DisplayModule, bus: BusName) => Line[];

const GREETING = 'Hello, world';
const RESET: Line = ['reset', 'a reset of the host alone leaves the chip in any state'];

const only = (condition: boolean, ...lines: Line[]) => (condition ? lines : []);

const us2066: StartUp = ({ chip, connector, upright, glass: { rows, cellWidth } }) => {
  const basicSet = `cmd ${hexBytes(PROFILES[chip].backToBasicSet)}`;
  const functionSet = rows === 1 || rows === 3 ? 0x20 : 0x28;
  const extended = 0x08 | (cellWidth === 6 ? 0x04 : 0) | (rows > 2 ? 0x01 : 0);
  return [
    connector.res ? RESET : [basicSet, 'the basic command set, wherever a reset of the host left the chip'],
    ['cmd 08', 'display off'],
    [`cmd ${hexByte(functionSet | 0x02)}`, 'RE=1: the extended command set'],
    [
      `cmd ${hexBytes([extended, 0x04 | (upright.BDC << 1) | upright.BDS])}`,
      `  ${rows} ${rows > 1 ? 'lines' : 'line'} of ${cellWidth}-dot characters; upright`,
    ],
    ...only(upright.DAh !== 0x10, [
      `cmd 79 DA ${hexByte(upright.DAh)} 78`,
      '  the order in which this glass takes the SEG pins',
    ]),
    [`cmd ${hexByte(functionSet)}`, 'RE=0'],
    ['cmd 01', 'clear, and address 0'],
    ['cmd 0C', 'display on'],
  ];
};

function functionSetOf({ glass: { rows, cellHeight } }: DisplayModule, bus: BusName): Line {
  const byte = (isFourBit(bus) ? 0x20 : 0x30) | (rows > 1 ? 0x08 : 0) | (cellHeight > 8 ? 0x04 : 0);
  return [
    `cmd ${hexByte(byte)}`,
    `${isFourBit(bus) ? 4 : 8} bits, ${rows > 1 ? 'two lines' : 'one line'}, font table 0`,
  ];
}

const CLEAR_AND_SHOW: Line[] = [
  ['cmd 01 02', 'clear; and home, since Clear keeps the address'],
  ['cmd 06', 'write from left to right'],
  ['cmd 0C', 'display on'],
];

const oled0010: StartUp = (module, bus) => [
  ['wait 500ms', 'the supplies settle'],
  ...only(
    isFourBit(bus),
    ['nibble 8', 'end any run of zeros that was sent before'],
    ['nibble 0 0 0 0 0', 'back in step, even from half a byte: there is no reset pin'],
    ['nibble 2', '4-bit mode'],
  ),
  functionSetOf(module, bus),
  ['cmd 08', 'display off'],
  ['cmd 17', 'characters, not graphics; power on'],
  ...CLEAR_AND_SHOW,
];

const directionOf = ({ upright: { SHL, CMS } }: DisplayModule) =>
  only(!SHL || CMS === 1, [
    `cmd ${hexByte(0x12 | (CMS << 3) | (SHL << 2))}`,
    'the directions that this glass is wired for',
  ]);

const rs0012: StartUp = (module, bus) => [
  ['wait 500ms', 'the supplies settle'],
  RESET,
  ...only(isFourBit(bus), ['nibble 2', '4-bit mode']),
  functionSetOf(module, bus),
  ['cmd 03', 'command table 2'],
  ['cmd 2D', '  start a converter and both regulators'],
  ['cmd 0C 00', '  medium speed of RAM access'],
  ['cmd 00', 'command table 1'],
  ...directionOf(module),
  ...CLEAR_AND_SHOW,
];

const START_UPS: Record<ChipName, StartUp> = { us2066, oled0010, rs0012 };

export function exampleFor(module: DisplayModule, bus: BusName): string {
  const startUp = START_UPS[module.chip](module, bus);
  const width = Math.max(...startUp.map(([statement]) => statement.length)) + 2;
  const room = Math.floor(module.glass.width / module.glass.cellWidth);
  const greeting = GREETING.length <= room ? GREETING : 'Hello'.slice(0, room);
  const lines = [
    `# A start-up for the ${PROFILES[module.chip].label} that holds in every corner. Each byte waits until the chip is ready.`,
    `module ${spelled(module.choice)}`,
    `bus ${bus}`,
    '',
    ...startUp.map(([statement, comment]) => `${statement.padEnd(width)}# ${comment}`),
    '',
    `text "${greeting}"`,
    `expect row 1 "${greeting}"`,
  ];
  return `${lines.join('\n')}\n`;
}
