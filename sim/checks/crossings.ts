import { type Design, type Memory, Signal, type Statement } from '../hdl/netlist.ts';
import { HdlError, type Site } from '../hdl/site.ts';
import type { Value } from '../hdl/value.ts';
import { fanIn } from './fan-in.ts';

type Storage = Signal | Memory;
/** For each clock that some logic depends on, one register or memory of that clock. */
type Origins = Map<Signal, Storage>;

/** The signal that a net comes from, through any ports and renamings. */
export function rootOf(signal: Signal): Signal {
  const { driver } = signal;
  return driver?.kind === 'wire' && driver.value instanceof Signal ? rootOf(driver.value) : signal;
}

/** A register or memory takes in only what its own clock made, the top's inputs, and declared crossings. */
export function checkCrossings({ top }: Design): void {
  const ofWires = new Map<Signal, Origins>();

  const originsOf = (values: Value[]): Origins => {
    const origins: Origins = new Map();
    for (const source of fanIn(values)) for (const [clock, storage] of behind(source)) origins.set(clock, storage);
    return origins;
  };

  const behind = (source: Storage): Iterable<[Signal, Storage]> => {
    if (source instanceof Signal && source.driver?.kind === 'wire') {
      if (source.driver.crossing) return [];
      const origins = ofWires.get(source) ?? originsOf([source.driver.value]);
      ofWires.set(source, origins);
      return origins;
    }
    const clock = clockOf(source);
    return clock && (source instanceof Signal || !source.dualClock) ? [[clock, source]] : [];
  };

  const checkTarget = (target: Storage, values: Value[]) => {
    for (const [clock, source] of originsOf(values)) {
      if (clock === clockOf(target)) continue;
      throw new HdlError(
        `undeclared clock crossing: ${target.path}, clocked by ${clockOf(target)}, reads ${source.path}, clocked by ` +
          `${clock}. Use a Synchronizer, a dualClock memory or crossing()`,
        meetingOf(source, target),
      );
    }
  };

  const check = (statements: Statement[], guards: Value[]) => {
    for (const statement of statements) {
      if (statement.kind === 'choice') {
        const tried = [...guards];
        for (const { condition, body } of statement.branches) {
          tried.push(condition);
          check(body, tried);
        }
        check(statement.otherwise, tried);
      } else if (statement.kind === 'write') {
        checkTarget(statement.memory, [...guards, statement.address, statement.value]);
      } else {
        checkTarget(statement.target, [...guards, statement.index ?? statement.target, statement.value]);
      }
    }
  };

  for (const instance of top.instances) check(instance.statements, []);
}

/** The line that brings the two together, which is the user's even where both lie in ready-made blocks. */
function meetingOf(source: Storage, target: Storage): Site {
  let { site } = target;
  for (let block = target.owner; block.parent && !block.instances.includes(source.owner); block = block.parent) {
    site = block.site;
  }
  return site;
}

/** The signal that a register's or a RAM's clock is wired from. A ROM has none. */
export function clockOf(storage: Storage): Signal | undefined {
  const clocked = storage instanceof Signal ? storage.driver : storage;
  return clocked && 'domain' in clocked && clocked.domain ? rootOf(clocked.domain.clock) : undefined;
}
