/** Every name that a user's program can depend on, as lists under a heading. A release records its own. */
import type { Command } from 'commander';
import { resolveOptions } from '../../bench/options.ts';
import { MODULES, moduleNamed } from '../../board/chips/modules.ts';
import { CORNERS } from '../../board/corners.ts';
import * as chips from '../../chips.ts';
import { createProgram } from '../../cli/program.ts';
import { verilogModel } from '../../export/model/model.ts';
import * as hdl from '../../hdl.ts';
import * as library from '../../index.ts';
import { DIAGNOSTIC_CODES } from '../../observe/diagnostics.ts';
import { ACTIONS, SETUP } from '../../stimulus/script/grammar.ts';
import * as testing from '../../testing.ts';

export type Surface = Record<string, string[]>;

const ENTRIES = { 'oled-rtl': library, 'oled-rtl/hdl': hdl, 'oled-rtl/chips': chips, 'oled-rtl/testing': testing };
/** A module of each chip, with a slave where there can be one. */
const TRACED = ['nhd-0420cw', 'oled0010-40x2', 'rs0012-40x2'];

export function surface(): Surface {
  const entries = Object.entries(ENTRIES).map(([name, exported]) => [`exports of ${name}`, Object.keys(exported)]);
  const modules = MODULES.map(({ name, buses }) => [`buses of ${name}`, buses]);
  const commands = createProgram().commands.map((command) => [`flags of ${command.name()}`, flagsOf(command)]);
  const ports = Object.entries<() => hdl.Module>(chips.CHIPS).flatMap(([name, chip]) => [
    [`Verilog ports of ${name}`, portsOf(hdl.toVerilog(chip()).get(`${name}.v`))],
    [`Verilog ports of ${name} with a single clock`, portsOf(hdl.toVerilog(hdl.singleClock(chip())).get(`${name}.v`))],
  ]);
  const models = TRACED.flatMap((module) =>
    moduleNamed(module).buses.map((bus) => {
      const model = verilogModel('lcd', resolveOptions({ module, bus }), {});
      return [`Verilog ports of the model of ${module} on ${bus}`, portsOf(/^module lcd\b[^;]*/m.exec(model)?.[0])];
    }),
  );
  const result = library.runScript('cmd 2A 71\nexpect row 1 "x"');
  return {
    ...Object.fromEntries([...entries, ...modules, ...commands, ...ports, ...models, ...TRACED.flatMap(signalsOf)]),
    ...members(),
    'fields of the result': Object.keys(result),
    'fields of a diagnostic': Object.keys(result.diagnostics[0]),
    'fields of a failure': Object.keys(result.failures[0]),
    'diagnostic codes': [...DIAGNOSTIC_CODES],
    corners: [...CORNERS],
    statements: Object.keys({ ...SETUP, ...ACTIONS }),
  };
}

const flagsOf = ({ options }: Command) => ['--help', ...options.map(({ long = '' }) => long)];

function members(): Surface {
  const bench = library.createBench();
  const found: Surface = {};
  const probe = hdl.defineModule('probe', { a: hdl.input(1) }, (m, { a }) => {
    found['members of a builder'] = membersOf(m);
    found['members of a value'] = membersOf(a);
  });
  const simulator = new hdl.Simulator(probe);
  return { ...found, 'members of a simulator': membersOf(simulator), 'members of a bench': membersOf(bench) };
}

function membersOf(object: object | null): string[] {
  if (object === null || object === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(object), ...membersOf(Object.getPrototypeOf(object))];
}

function portsOf(top = ''): string[] {
  const ports = top.matchAll(/^ {2}(input|output|inout) +\S+ +(\[\S+\])? *(\w+)/gm);
  return [...ports].map(([, direction, range = '', port]) => `${direction}:${port}${range}`);
}

/** By scope, as the module's VCD declares them on any of its buses, or behind a backpack. */
function signalsOf(module: string): [string, string[]][] {
  const scopes = new Map<string, Set<string>>();
  for (const setup of [...moduleNamed(module).buses.map((bus) => ({ bus })), { backpack: 0x27 }]) {
    let text = '';
    const vcd = (bytes: Uint8Array) => {
      text += new TextDecoder().decode(bytes);
    };
    library.createBench({ module, ...setup, vcd, toNs: 0 }).finish();
    const path: string[] = [];
    for (const [, scope, name] of text.matchAll(/\$scope \w+ (\S+)|\$var \w+ \d+ \S+ (\S+)|\$upscope/g)) {
      const heading = `signals of ${module} in ${path.join('.')}`;
      if (scope) path.push(scope);
      else if (name) scopes.set(heading, (scopes.get(heading) ?? new Set()).add(name));
      else path.pop();
    }
  }
  return [...scopes].map(([heading, names]) => [heading, [...names]]);
}
