import { elaborate } from '../elaborate.ts';
import type { Module } from '../hdl/module.ts';
import { type Design, type Instance, Signal } from '../hdl/netlist.ts';
import { HdlError } from '../hdl/site.ts';
import { Block } from './block.ts';
import { Comments, type ReadSource, sourceLines } from './comments.ts';
import { DEFINES_FILE, Defines } from './defines.ts';
import { commented, definesText, fileText } from './file-text.ts';
import { formalLogicOf } from './formal.ts';
import { ModuleText, type Placed } from './module-text.ts';
import { Namespace } from './names.ts';
import { sbyText } from './sby.ts';
import type { Scope } from './scope.ts';

export interface VerilogOptions {
  /** Lets the source's comments into the Verilog: `(file) => readFileSync(file, 'utf8')`. */
  readSource?: ReadSource;
  /** A comment for the start of every file. */
  header?: string;
  /** One file, with the ROMs inside and the top module's name before every other's. */
  singleFile?: boolean;
  /** Among several files, declares what they share once, as macros in `00_defines.v`. */
  definesFile?: boolean;
  /** Writes probes as hierarchical names, which only a simulator takes. */
  forSimulation?: boolean;
  /** Adds each block's assertions, assumptions and covers, under `ifdef FORMAL`, and `TOP.sby` to prove them. */
  formal?: boolean;
}

/**
 * A design as Verilog-2005, by file name: a `.v` for each block, the top first, and a `.hex` for each ROM.
 * Instances that come out the same share a module; one that differs adds its own name to the module's.
 */
export function toVerilog(design: Design | Module, options: VerilogOptions = {}): Map<string, string> {
  const { top } = 'top' in design ? design : elaborate(design);
  const { header, singleFile } = options;
  const defines = options.definesFile && !singleFile ? new Defines(top) : undefined;
  const modules = modulesOf(top, options, defines);

  const files = new Map<string, string>();
  if (defines) files.set(DEFINES_FILE, definesText(defines, header));
  for (const group of singleFile ? [modules] : modules.map((module) => [module])) {
    const texts = group.map(({ text }) => text);
    files.set(`${group[0].name}.v`, fileText(texts, header, defines));
    for (const [file, data] of group[0].data) files.set(file, [...commented(header), data].join('\n'));
  }
  if (options.formal) {
    const blocks = modules.filter(({ hasAssertions }) => hasAssertions).map(({ name }) => name);
    const [{ name }] = modules;
    files.set(`${name}.sby`, sbyText({ top: name, files: [...files.keys()], blocks, header }));
  }
  return files;
}

/** The modules that a hierarchy needs, the top first. */
function modulesOf(top: Instance, options: VerilogOptions, defines?: Defines): ModuleText[] {
  const { readSource, singleFile = false, forSimulation, formal } = options;
  const linesOf = sourceLines(readSource);
  const moduleNames = new Namespace();
  const topName = moduleNames.keep(top.module.name);
  const variants = new Map<string, ModuleText>();
  const scopes = new Map<Instance, Scope>();

  const place = (instance: Instance): Placed => {
    const inner = instance.children.map(place);
    const write = (name: string) => {
      const block = new Block(instance, defines);
      scopes.set(instance, block.scope);
      for (const [probe, source] of probesIn(instance)) {
        if (!forSimulation) throw new HdlError(`${probe} is a testbench's probe, which has no Verilog`, probe.site);
        block.scope.reach(source, scopes);
      }
      return new ModuleText(
        name,
        block,
        new Comments(linesOf),
        inner,
        singleFile,
        formal ? formalLogicOf(block) : undefined,
      );
    };
    const isPrefixed = singleFile && instance !== top && !instance.module.name.startsWith(`${topName}_`);
    const name = isPrefixed ? `${topName}_${instance.module.name}` : instance.module.name;
    const draft = write(name);
    const variant = [draft.text, ...draft.data].join();
    let module = variants.get(variant);
    if (!module) {
      const finalName = instance === top ? topName : moduleNames.claim(name, `${name}_${instance.name}`);
      module = finalName === name ? draft : write(finalName);
      variants.set(variant, module);
    }
    return { moduleName: module.name, scope: draft.scope };
  };

  place(top);
  const modules = [...variants.values()];
  return [...modules.slice(-1), ...modules.slice(0, -1)];
}

function probesIn({ signals }: Instance): [probe: Signal, source: Signal][] {
  return signals.flatMap((signal) => {
    const { driver } = signal;
    return driver?.kind === 'wire' && driver.probe && driver.value instanceof Signal ? [[signal, driver.value]] : [];
  });
}
