import { fanIn } from '../checks/fan-in.ts';
import { type Domain, type Instance, Signal, type Statement } from '../hdl/netlist.ts';
import { initialize, type Process, processesOf, valuesOf } from '../hdl/processes.ts';
import type { StatedRule } from '../hdl/rulebook.ts';
import { HdlError } from '../hdl/site.ts';
import { declare, drive, type Lookahead } from './lookahead.ts';

/** Moves every register and memory of a hierarchy onto `clock`, a signal of the block around it. */
export function reclock(top: Instance, clock: Signal, lookahead: Lookahead): void {
  const rules = top.instances.flatMap((owner) => rulesOn(owner, lookahead));
  // The registers that only rules read stand in a block of their own, beside their owner's.
  const blocks = top.instances.flatMap((owner) => {
    const own = owner.rulebook ? [owner, owner.rulebook.helpers] : [owner];
    return own.map((block) => ({ owner, block, processes: processesOf(block) }));
  });
  for (const { domain } of blocks.flatMap(({ processes }) => processes)) checkClock(domain.clock, top);

  // The lookahead reads the blocks as they were written, so all of it is made before any of them changes.
  const statements = blocks.map(({ owner, processes }) => processes.map((process) => gated(owner, process, lookahead)));
  for (const signal of blocks.flatMap(({ block }) => block.signals)) steady(signal, lookahead);

  const clockIn = (block?: Instance): Signal => {
    if (!block || block === clock.owner) return clock;
    return block.find(clock.name) ?? drive(declare(block, clock.name, 1, 'input'), clockIn(block.parent));
  };
  for (const { owner, rule } of rules) rule.clock = clockIn(owner);
  for (const [at, { owner, block }] of blocks.entries()) {
    const domain = (): Domain => ({ clock: clockIn(owner), edge: 'rising' });
    block.statements.splice(0, Number.POSITIVE_INFINITY, ...statements[at]);
    for (const { driver } of block.signals) if (driver?.kind === 'register') driver.domain = domain();
    for (const memory of block.memories) if (memory.domain) memory.domain = domain();
  }
  for (const block of top.instances) dropCrossings(block);
}

/** Makes each clocked rule of a block apply only in the cycles that hold an edge of its clock, and returns those rules. */
function rulesOn(owner: Instance, lookahead: Lookahead): { owner: Instance; rule: StatedRule }[] {
  const { rulebook } = owner;
  if (!rulebook) return [];
  return rulebook.open().flatMap((rule) => {
    const { clock = owner.find('clk'), edge = 'rising', reset = owner.find('rst') } = rule;
    if (!clock) return [];
    rule.guards = [lookahead.enable(owner, { clock, edge }), ...rule.guards];
    rule.edge = 'rising';
    rule.reset = reset && lookahead.resetting(owner, reset);
    return { owner, rule };
  });
}

/** A process's statements under its enable, and below a synchronous reset. */
function gated(block: Instance, { domain, registers, statements }: Process, lookahead: Lookahead): Statement {
  const branches = [{ condition: lookahead.enable(block, domain), body: statements }];
  if (domain.reset)
    branches.unshift({ condition: lookahead.resetting(block, domain.reset), body: initialize(registers) });
  return { kind: 'choice', branches, otherwise: [] };
}

/** An edge that a register makes comes after the edge that moved it, and one cycle has no room for both. */
function checkClock(clock: Signal, top: Instance): void {
  const sources = fanIn([clock]);
  for (const source of sources) {
    if (!(source instanceof Signal) || source.driver?.kind === 'register') {
      throw new HdlError(`no single clock: the clock ${clock} is made from ${source.path}; use an enable`, clock.site);
    }
    const isPin = source.owner === top && source.direction === 'input';
    if (source.driver && !isPin) for (const earlier of fanIn([source.driver.value])) sources.add(earlier);
  }
}

/** One sample cannot tell which of two pins moved first, so a steady level must be high on both sides of it. */
function steady({ driver }: Signal, lookahead: Lookahead): void {
  if (driver?.kind === 'wire' && driver.crossing === 'steady')
    driver.value = driver.value.and(lookahead.next(driver.value));
}

/** Nothing crosses any more. A wire that only declared a crossing goes too, if no logic and no rule can read it. */
function dropCrossings(block: Instance): void {
  const wires = [block, ...block.children].flatMap(({ signals }) => signals);
  const definitions = wires.flatMap(({ driver }) => (driver?.kind === 'wire' ? [driver.value] : []));
  const read = fanIn([...definitions, ...valuesOf(block.statements)]);
  for (const signal of [...block.signals]) {
    const { driver } = signal;
    if (driver?.kind !== 'wire' || !driver.crossing) continue;
    driver.crossing = undefined;
    if (!read.has(signal) && !block.rulebook) block.signals.splice(block.signals.indexOf(signal), 1);
  }
}
