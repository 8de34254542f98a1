/** A model's connector, in Verilog: its ports, what it reads from them, and what it drives. */
import type { BoardSetup } from '../../board/board-netlist.ts';
import { PROFILES } from '../../board/chips/profiles.ts';
import { connectorOf } from '../../board/connectors.ts';
import { type BusName, idleLevels, isFourBit, PIN, type PinName } from '../../board/pins.ts';
import { readHoldNs } from '../../board/read-hold.ts';
import { controlPinsIn, controlPinsOf } from './netlist.ts';
import { verilog, watched } from './template.ts';

/** Something that the model reads from its host. */
export interface Input {
  name: string;
  width: number;
  /** In Verilog. */
  value: string;
  atPowerUp: number;
}

export const isParallel = (bus: BusName) => bus !== 'i2c' && bus !== 'spi';
export const dataWidthOf = (bus: BusName) => (isFourBit(bus) ? 4 : 8);
const isIdleHigh = (bus: BusName, pin: PinName) => (idleLevels(bus) & PIN[pin]) !== 0;
export const SDA_CLASHES = "board.pulls_sda && sda !== 1'b0";
const BITS = [7, 6, 5, 4, 3, 2, 1, 0];

const NIBBLE_PORT = `// Declare your net as [7:4] too. With [3:0], one side's driver is dropped by Verilator 5.006.
inout  wire [7:4] d`;

export function ports(setup: BoardSetup): string {
  const { bus, pins } = connectorOf(setup);
  const declaration = (pin: PinName) => {
    if (pin === 'sda') return 'inout  wire sda';
    return `input  ${isIdleHigh(bus, pin) && pin !== 'cs' && pin !== 'sclk' ? '`OPEN_IS_HIGH' : 'wire'} ${pin}`;
  };
  const data = isFourBit(bus) ? NIBBLE_PORT : 'inout  wire [7:0] d';
  const answers = bus === 'i2c' ? [] : [bus === 'spi' ? 'output wire sdo' : data];
  return [...controlPinsIn(pins).map(declaration), ...answers].join(',\n');
}

/** A port as 0 or 1, whatever is on the wire. An open chip select is low, and one that the host lets go is high. */
export function levelOf(bus: BusName, pin: PinName): string {
  if (pin === 'cs') return "cs === 1'b1 || (cs !== 1'b0 && cs_was_driven)";
  // The module's low wins over a host that drives SDA high.
  if (pin === 'sda') return "sda !== 1'b0 && !board.pulls_sda";
  if (pin === 'sclk') return "sclk === 1'b1 || (sclk !== 1'b0 && sclk_was_high)";
  return isIdleHigh(bus, pin) ? `${pin} !== 1'b0` : `${pin} === 1'b1`;
}

/** The state that `levelOf` needs. */
export function keepers(setup: BoardSetup): string {
  const { pins } = connectorOf(setup);
  return verilog`
    ${
      pins.includes('cs') &&
      verilog`
        reg cs_was_driven = 1'b0;
        initial #TICK wait (cs === 1'b0) cs_was_driven = 1'b1;`
    }
    ${
      pins.includes('sclk') &&
      verilog`
        reg sclk_was_high = 1'b1;
        initial #TICK forever wait (sclk === !sclk_was_high) sclk_was_high = sclk;`
    }`;
}

/** The board's inputs, and after them what only the checks read. */
export function inputsOf(setup: BoardSetup): Input[] {
  const connector = connectorOf(setup);
  const resting = connector.relay?.(idleLevels('i2c')) ?? idleLevels(setup.bus) | PIN.cs;
  const flag = (name: string, value: string, atPowerUp = 0) => ({ name, width: 1, value, atPowerUp });
  const levelsFor = (port: number) => connector.relay?.(0, () => () => port) ?? 0;
  const fromPort = (pin: PinName) => {
    const bit = BITS.find((bit) => levelsFor(1 << bit) & PIN[pin]);
    return bit === undefined ? "1'b0" : `board.port[${bit}]`;
  };
  const level = (pin: PinName) => (connector.pins.includes(pin) ? levelOf(connector.bus, pin) : fromPort(pin));
  const bits = BITS.map((bit) => {
    const pin = `d${bit}` as PinName;
    return connector.pins.includes(pin) ? `d[${bit}] === 1'b1` : fromPort(pin);
  });
  const d = isParallel(setup.bus) ? `{${bits.slice(0, 4).join(', ')},\n ${bits.slice(4).join(', ')}}` : "8'd0";
  const inputs = [
    ...controlPinsOf(setup).map((pin) => flag(pin, level(pin), resting & PIN[pin] ? 1 : 0)),
    { name: 'd', width: 8, value: d, atPowerUp: resting & 0xff },
  ];
  if (connector.bus === 'i2c') return [...inputs, flag('sda_clashes', SDA_CLASHES)];
  if (connector.bus === 'spi') return inputs;
  const width = dataWidthOf(setup.bus);
  return [
    ...inputs,
    { name: 'wires', width: 1 + width, value: '{rs, d}', atPowerUp: 0 },
    flag('answers', `pads[${width}]`),
    flag('clashes', `pads[${width}] && d !== pads[${width - 1}:0]`),
  ];
}

/** Read data comes and goes by the datasheet's hold time after the edge that moves it. */
export function outputs(setup: BoardSetup): string {
  const { bus } = connectorOf(setup);
  if (bus === 'i2c') return "pullup (sda);\nassign sda = board.pulls_sda ? 1'b0 : 1'bz;";
  const [pin, width] = bus === 'spi' ? ['sdo', 1] : ['d', dataWidthOf(bus)];
  const answer =
    bus === 'spi' ? 'board.serial_enable, board.serial_out' : `board.data_enable, board.data_out[7:${8 - width}]`;
  return verilog`
    // The pads follow the chip after the datasheet's hold time. The top bit says that they drive.
    ${watched('answer', width + 1, [answer])}
    reg [${width}:0] pads = ${width + 1}'d0;
    assign ${pin} = pads[${width}] ? pads[${width - 1}:0] : ${width}'bz;
    initial forever begin
      #TICK wait (answer !== pads);
      #${readHoldNs(PROFILES[setup.module.chip], bus) || 'TICK'} pads = answer;
    end`;
}
