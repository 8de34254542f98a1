import { InputError } from '../../../input/input-error.ts';
import { isVhdl } from './build.ts';
import { ghdl } from './ghdl.ts';
import { icarus } from './icarus.ts';
import { isInstalled } from './tools.ts';
import { verilator } from './verilator.ts';

/** The fastest first. */
export const SIMULATORS = {
  verilator: { tools: ['verilator', 'make'], readsVhdl: false, build: verilator },
  icarus: { tools: ['iverilog', 'vvp'], readsVhdl: false, build: icarus },
  ghdl: { tools: ['ghdl'], readsVhdl: true, build: ghdl },
};
export type SimulatorName = keyof typeof SIMULATORS;

/** The one that is asked for, or those that are installed and read this language. */
export function simulatorsFor(files: string[], wanted?: SimulatorName): SimulatorName[] {
  const hasVhdl = files.some(isVhdl);
  if (hasVhdl && !files.every(isVhdl))
    throw new InputError('no free simulator reads Verilog and VHDL together; use your own, with --simulator other');
  const names = Object.keys(SIMULATORS) as SimulatorName[];
  const able = names.filter((name) => SIMULATORS[name].readsVhdl === hasVhdl);
  const language = hasVhdl ? 'VHDL' : 'Verilog';
  if (wanted && !able.includes(wanted))
    throw new InputError(`${wanted} does not read ${language}; use ${able.join(' or ')}`);
  const tried = wanted ? [wanted] : able;
  const found = tried.filter((name) => SIMULATORS[name].tools.every(isInstalled));
  if (found.length > 0) return found;
  const tools = tried.map((name) => SIMULATORS[name].tools.join(' and '));
  throw new InputError(
    `to run ${language}, install ${tools.join(', or ')}; or use your own simulator, with --simulator other`,
  );
}
