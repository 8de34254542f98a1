import { type Design, type Rule, rulesOf } from '../../../sim/index.ts';
import { labelOf } from '../../../sim/verilog/formal.ts';
import type { Workspace } from '../workspace.ts';
import { Aig, type Literal } from './aig.ts';
import { readAiger } from './aiger.ts';

/** A design's exported Verilog as a circuit, in which any pins, clocks among them, may change at each step. */
export interface Model {
  aig: Aig;
  /** For each input, its bits from the lowest. */
  pins: Map<string, Literal[]>;
  /** For each assertion and assumption, the literal that is 1 when it is broken. */
  broken: Map<Rule, Literal>;
}

/** Stands in for the flip-flops that sample a clocked assertion. */
const TRANSPARENT = `
(* techmap_celltype = "$dff" *)
module transparent #(parameter WIDTH = 1, CLK_POLARITY = 1) (input CLK, input [WIDTH-1:0] D, output [WIDTH-1:0] Q);
  assign Q = D;
endmodule
`;

/** Makes a wire of each assertion and assumption. A newer Yosys reads them as `$check`, whose clock is its `TRG`. */
const AS_WIRE = `
(* techmap_celltype = "$assert $assume $check" *)
module as_wire (input A, input EN, input [TRG_WIDTH-1:0] TRG, input [ARGS_WIDTH-1:0] ARGS);
  parameter FLAVOR = "", FORMAT = "", PRIORITY = 0, TRG_ENABLE = 0, TRG_POLARITY = 0, TRG_WIDTH = 1, ARGS_WIDTH = 1;
  (* keep *) wire \\_TECHMAP_REPLACE_.broken = EN && !A;
endmodule
`;

const script = (files: string[], top: string) => `
read_verilog -formal ${files.join(' ')}
hierarchy -top ${top}
proc -norom -noopt
flatten
chformal -cover -remove

# An assertion must hold between its clock's edges too. That is a stronger claim, and one that induction can prove.
techmap -map transparent.v t:$assert %ci2 t:$dff %i
delete -output ${top}
techmap -map as-wire.v
expose w:*.broken

# A memory may return anything.
delete t:$mem*
setundef -undriven -anyseq
opt_clean

clk2fflogic
techmap
dffunmap
aigmap
setundef -undriven -anyseq

# Only the samples that clk2fflogic adds have no first value, and the first step has no edge to use them.
setundef -zero -init
write_aiger -zinit -map model.map model.aig
`;

export async function exportedModel(design: Design, workspace: Workspace): Promise<Model> {
  const files = workspace.export(design, { formal: true });
  workspace.write('transparent.v', TRANSPARENT);
  workspace.write('as-wire.v', AS_WIRE);
  await workspace.run('yosys', '-q', '-s', workspace.write('model.ys', script(files, design.top.name)));

  const aig = new Aig();
  const inputs: Literal[] = [];
  const outputs = readAiger(workspace.readBytes('model.aig'), aig, (place) => (inputs[place] = aig.input()));
  const named = new Map<string, Literal[]>();
  for (const [, kind, place, bit, name] of workspace
    .read('model.map')
    .matchAll(/^(input|output) (\d+) (\d+) (.+)$/gm)) {
    const bits = named.get(plain(name)) ?? [];
    bits[Number(bit)] = (kind === 'input' ? inputs : outputs)[Number(place)];
    named.set(plain(name), bits);
  }
  const bitsOf = (name: string) => {
    const bits = named.get(plain(name));
    if (!bits) throw new Error(`The Verilog in ${workspace.directory} has no ${name}`);
    return bits;
  };
  const brokenOf = (rule: Rule) => {
    return bitsOf([...rule.owner.path.split('.').slice(1), labelOf(rule), 'broken'].join('.'))[0];
  };
  const judged = rulesOf(design).filter(({ kind }) => kind !== 'cover');
  return {
    aig,
    pins: new Map(design.inputs.map(({ name }) => [name, bitsOf(name)])),
    broken: new Map(judged.map((rule) => [rule, brokenOf(rule)])),
  };
}

/** Without what the Verilog adds to a name that is taken. */
function plain(path: string): string {
  return path.replace(/(?<=^|\.)u_|_(?=\.|$)/g, '');
}
