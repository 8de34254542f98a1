// Debian has no SymbiYosys. This does with a job what its engine `abc` does, with Yosys and ABC alone.
import type { Workspace } from '../workspace.ts';

/** From the job's own script to an AIGER circuit, with `multiclock on`. */
const TO_CIRCUIT = `
memory_nordff; clk2fflogic; opt_clean
formalff -setundef -clk2ff -ff2anyinit; chformal -live -fair -cover -remove; opt_clean
setundef -undriven -anyseq; setattr -unset keep; delete -output; opt -full
techmap; opt -fast; memory_map -formal; formalff -clk2ff -ff2anyinit; simplemap; dffunmap
abc -g AND -fast; opt_clean
write_aiger -I -B -zinit -no-startoffset design.aig`;

/** The lines of each section that hold for a task: those with no tag, and those with one of the task's. */
function sectionsFor(job: string, task: string): Record<string, string[]> {
  const sections: Record<string, string[]> = {};
  for (const [, name, body] of job.matchAll(/^\[(\w+)\]\n([^[]*)/gm)) sections[name] = body.trim().split('\n');
  const tags = sections.tasks.map((line) => line.split(' ')).find(([name]) => name === task);
  if (!tags) throw new Error(`the job has no task ${task}`);
  const untagged = (line: string) => {
    const [, tag, rest] = /^(?:(\w+): )?(.*)/.exec(line) ?? [];
    return tag === undefined || tags.includes(tag) ? [rest] : [];
  };
  return Object.fromEntries(Object.entries(sections).map(([name, lines]) => [name, lines.flatMap(untagged)]));
}

/** Runs a task on copies of the files that the job lists, and gives its status. */
export async function runSby(workspace: Workspace, file: string, task: string): Promise<'PASS' | 'FAIL' | 'UNKNOWN'> {
  const { options, engines, script, files } = sectionsFor(workspace.read(file), task);
  const { mode, depth } = Object.fromEntries(options.map((line) => line.split(' ')));
  const commands: Record<string, string> = { 'bmc abc bmc3': `bmc3 -F ${depth}`, 'prove abc pdr': 'pdr -T 60' };
  const engine = commands[`${mode} ${engines.join()}`];
  if (!engine || !options.includes('multiclock on')) throw new Error(`only SymbiYosys can run the task ${task}`);

  const folder = workspace.newFolder(task);
  for (const name of files) workspace.write(`${folder}/${name}`, workspace.read(name));
  workspace.write(`${folder}/design.ys`, script.join('\n') + TO_CIRCUIT);
  const abc = `yosys-abc -c 'read_aiger design.aig; fold; strash; ${engine}'`;
  const log = await workspace.run('sh', '-c', `cd ${folder} && yosys -q design.ys && ${abc}`);
  if (/was asserted in frame/.test(log)) return 'FAIL';
  return /Property proved|No output asserted in|all 2\^\d+ reachable states/.test(log) ? 'PASS' : 'UNKNOWN';
}
