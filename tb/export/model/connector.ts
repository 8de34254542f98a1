/** A model's connector, in Verilog: its ports, and the order in which the chip sees pins that change together. */
import { indent } from '../../../sim/verilog/text.ts';
import type { BoardSetup } from '../../board/board-netlist.ts';
import { PROFILES } from '../../board/chips/profiles.ts';
import { type BusName, idleLevels, is8080, isFourBit, PIN, type PinName } from '../../board/pins.ts';
import { readHoldNs } from '../../board/read-hold.ts';
import { controlPinsOf } from './netlist.ts';

const lines = (depth: number, list: string[]) => list.map((line) => indent(depth) + line).join('\n');
const isParallel = (bus: BusName) => bus !== 'i2c' && bus !== 'spi';
const idleLevel = (bus: BusName, pin: PinName) => (idleLevels(bus) & PIN[pin] ? 1 : 0);

/** The pins that end a transfer, each with the level at which it does. */
function strobesOf(bus: BusName): Partial<Record<PinName, 0 | 1>> {
  if (bus === 'i2c') return { scl: 0 };
  if (bus === 'spi') return { sclk: 1 };
  return is8080(bus) ? { cs: 1, e: 1, rw: 1 } : { cs: 1, e: 0 };
}

const NIBBLE_PORT = `// Declare your net as [7:4] too. With [3:0], one side's driver is dropped by Verilator 5.006.
  inout  wire [7:4] d`;

export function ports({ module, bus }: BoardSetup): string {
  const declaration = (pin: PinName) => {
    if (pin === 'sda') return 'inout  wire sda';
    return `input  ${idleLevel(bus, pin) && pin !== 'cs' && pin !== 'sclk' ? '`OPEN_IS_HIGH' : 'wire'} ${pin}`;
  };
  const data = { i2c: [], spi: ['output wire sdo'], parallel: [isFourBit(bus) ? NIBBLE_PORT : 'inout  wire [7:0] d'] };
  const all = [
    ...controlPinsOf(module, bus).map(declaration),
    ...data[bus === 'i2c' || bus === 'spi' ? bus : 'parallel'],
  ];
  return all.map((port) => `  ${port}`).join(',\n');
}

/** A pin as 0 or 1, whatever is on the wire. */
function levelOf(bus: BusName, pin: PinName): string {
  if (pin === 'cs') return "cs === 1'b1 || (cs !== 1'b0 && cs_was_driven)";
  if (pin === 'sclk') return "sclk === 1'b1 || (sclk !== 1'b0 && chip_sclk)";
  return idleLevel(bus, pin) ? `${pin} !== 1'b0` : `${pin} === 1'b1`;
}

/** Makes `chip_PIN` of each pin, `chip_d`, and `chip_unknown`, which says that `rs` or `d` is X or Z. */
export function inputs({ module, bus }: BoardSetup): string {
  const pins = controlPinsOf(module, bus);
  const strobes = strobesOf(bus);
  const dataBit = (bit: number) => (isFourBit(bus) && bit < 4 ? "1'b0" : `d[${bit}] === 1'b1`);
  const nibble = (top: number) => [0, 1, 2, 3].map((below) => dataBit(top - below)).join(', ');
  const data = isParallel(bus) ? ["^{rs, d} !== 1'b0 && ^{rs, d} !== 1'b1", nibble(7), nibble(3)] : ["9'd0"];

  const names = [...pins, 'unknown', 'd'];
  const all = (prefix: string) => `{${names.map((name) => `${prefix}_${name}`).join(', ')}}`;
  const ending = Object.entries(strobes).map(([pin, end]) => `if (next_${pin} == ${end}) chip_${pin} = ${end};`);
  const changing = names.filter((name) => !(name in strobes)).map((name) => `chip_${name} = next_${name};`);
  const beginning = Object.keys(strobes).map((pin) => `chip_${pin} = next_${pin};`);
  const selecting = pins.includes('cs') ? ["if (cs === 1'b0) cs_was_driven = 1;"] : [];

  return `${lines(1, [
    ...pins.map((pin) => `reg next_${pin}, chip_${pin} = ${pin === 'cs' ? 1 : idleLevel(bus, pin)};`),
    'reg next_unknown, chip_unknown = 0, cs_was_driven = 0;',
    'reg [7:0] next_d, chip_d = 0;',
  ])}

  // X and Z read as a pin's idle level. An open chip select is low, and one that the host lets go is high.
  wire [${pins.length + 8}:0] host = {
${[...pins.map((pin) => levelOf(bus, pin)), ...data].map((level) => indent(2) + level).join(',\n')}
  };

  // Of pins that change at one instant, the chip sees a strobe end, then the data change, then a strobe begin.
  initial forever begin
    #TICK ${all('next')} = host;
${lines(2, [...selecting, ...ending, '#TICK;', ...changing, '#TICK;', ...beginning])}
    wait (host != ${all('chip')}${pins.includes('cs') ? "\n        || (cs === 1'b0 && !cs_was_driven)" : ''});
  end`;
}

/** Read data comes and goes by the datasheet's hold time after the edge that moves it. */
export function outputs({ module, bus }: BoardSetup): string {
  if (bus === 'i2c') return "  pullup (sda);\n  assign sda = board.pulls_sda ? 1'b0 : 1'bz;";
  const [pin, width] = bus === 'spi' ? ['sdo', 1] : ['d', isFourBit(bus) ? 4 : 8];
  const answer =
    bus === 'spi' ? 'board.serial_enable, board.serial_out' : `board.data_enable, board.data_out[7:${8 - width}]`;
  return `  // The pads follow the chip after the datasheet's hold time. The top bit says that they drive.
  wire [${width}:0] answer = {${answer}};
  reg [${width}:0] pads = ${width + 1}'d0;
  assign ${pin} = pads[${width}] ? pads[${width - 1}:0] : ${width}'bz;
  initial forever begin
    #TICK wait (answer !== pads);
    #${readHoldNs(PROFILES[module.chip], bus) || 'TICK'} pads = answer;
  end`;
}

/** What the chip cannot make sense of, and would otherwise pass in silence. */
export function warnings({ module, bus }: BoardSetup): string {
  const noReset = `  initial begin
    #TICK wait (!chip_res);
    $display("%m warning at %0.0f ns: ${module.name} has no reset pin, so res does nothing", $realtime);
  end`;
  const writes = is8080(bus) ? '!chip_cs && !chip_rw' : '!chip_cs && chip_e && !chip_rw';
  const unknownData = `  wire is_writing = ${writes};
  always @(negedge is_writing) if (chip_unknown) begin
    $display("%m warning at %0.0f ns: a write ended with X or Z on rs or d, which is taken as 0", $realtime);
  end`;
  return [...(module.connector.res ? [] : [noReset]), ...(isParallel(bus) ? [unknownData] : [])].join('\n\n');
}
