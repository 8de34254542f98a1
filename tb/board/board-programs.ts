/** Each board is elaborated and compiled once per process, or not at all if that was done ahead of time. */
import { type Image, Program } from '../../sim/engine/program.ts';
import { elaborate } from '../../sim/index.ts';
import { type BoardSetup, boardNetlist, netlistKey } from './board-netlist.ts';

const programs = new WeakMap<object, WeakMap<object, Map<string, Program>>>();
let imageOf: (key: string) => Image | undefined = () => undefined;

/** Says where to find boards that are compiled already, by their `netlistKey`. */
export function usePrecompiled(find: typeof imageOf): void {
  imageOf = find;
}

export function boardProgram(setup: BoardSetup): Program {
  const { font, alter, controller } = setup;
  const build = () => {
    const design = elaborate(boardNetlist(setup));
    alter?.(design);
    return design;
  };
  if (controller) return new Program(build);

  const ofFont = programs.get(alter ?? programs) ?? new WeakMap<object, Map<string, Program>>();
  const known = ofFont.get(font ?? programs) ?? new Map<string, Program>();
  programs.set(alter ?? programs, ofFont.set(font ?? programs, known));
  const key = netlistKey(setup);
  const program = known.get(key) ?? new Program(build, font || alter ? undefined : imageOf(key));
  known.set(key, program);
  return program;
}
