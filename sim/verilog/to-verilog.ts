import { elaborate } from '../elaborate.ts';
import type { Module } from '../hdl/module.ts';
import type { Design, Instance } from '../hdl/netlist.ts';
import { Block } from './block.ts';
import { Comments, type ReadSource, sourceLines } from './comments.ts';
import { ModuleText, type Placed } from './module-text.ts';
import { Namespace } from './names.ts';

export interface VerilogOptions {
  /** Lets the source's comments into the Verilog: `(file) => readFileSync(file, 'utf8')`. */
  readSource?: ReadSource;
}

/**
 * A design as Verilog-2005, by file name: a `.v` for each block, the top first, and a `.hex` for each ROM.
 * Instances that come out the same share a module; one that differs adds its own name to the module's.
 */
export function toVerilog(design: Design | Module, { readSource }: VerilogOptions = {}): Map<string, string> {
  const { top } = 'top' in design ? design : elaborate(design);
  const linesOf = sourceLines(readSource);
  const moduleNames = new Namespace();
  const topName = moduleNames.keep(top.module.name);
  const files = new Map([[`${topName}.v`, '']]);
  const variants = new Map<string, string>();

  const place = (instance: Instance): Placed => {
    const inner = instance.children.map(place);
    const write = (name: string) => {
      const block = new Block(instance);
      const { text, data } = new ModuleText(name, block, new Comments(linesOf), inner);
      return { scope: block.scope, files: [[`${name}.v`, text], ...data] };
    };
    const { name } = instance.module;
    const draft = write(name);
    const variant = draft.files.join();
    let moduleName = variants.get(variant);
    if (!moduleName) {
      moduleName = instance === top ? topName : moduleNames.claim(name, `${name}_${instance.name}`);
      variants.set(variant, moduleName);
      for (const [file, text] of (moduleName === name ? draft : write(moduleName)).files) files.set(file, text);
    }
    return { moduleName, scope: draft.scope };
  };

  place(top);
  return files;
}
