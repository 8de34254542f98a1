import type { Design, Domain, Instance, Signal, Statement } from './netlist.ts';
import type { Value } from './value.ts';

/** The part of a module that one clock edge and one reset govern: an `always` block. */
export interface Process {
  domain: Domain;
  registers: { signal: Signal; init: Value }[];
  statements: Statement[];
}

export function processesIn({ top, monitors = [] }: Design): Process[] {
  return [...top.instances, ...monitors].flatMap(processesOf);
}

export function processesOf(instance: Instance): Process[] {
  const processes: Process[] = [];
  const processFor = (domain: Domain) => {
    const known = processes.find((process) => isSame(process.domain, domain));
    if (known) return known;
    processes.push({ domain, registers: [], statements: keep(instance.statements, domain) });
    return processes[processes.length - 1];
  };
  for (const signal of instance.signals) {
    const { driver } = signal;
    if (driver?.kind === 'register') processFor(driver.domain).registers.push({ signal, init: driver.init });
  }
  for (const { domain } of instance.memories) if (domain) processFor(domain);
  return processes;
}

/** What a reset does to some registers. */
export function initialize(registers: Process['registers']): Statement[] {
  return registers.map(({ signal, init }) => ({ kind: 'next', target: signal, value: init }));
}

export function* statementsIn(block: Statement[]): Generator<Statement> {
  for (const statement of block) {
    yield statement;
    if (statement.kind !== 'choice') continue;
    for (const { body } of statement.branches) yield* statementsIn(body);
    yield* statementsIn(statement.otherwise);
  }
}

/** Every value that the statements read. */
export function valuesOf(statements: Statement[]): Value[] {
  return statements.flatMap((statement) => {
    switch (statement.kind) {
      case 'next':
        return statement.index ? [statement.index, statement.value] : [statement.value];
      case 'write':
        return [statement.address, statement.value];
      default:
        return [
          ...statement.branches.flatMap(({ condition, body }) => [condition, ...valuesOf(body)]),
          ...valuesOf(statement.otherwise),
        ];
    }
  });
}

function isSame(a: Domain, b: Domain | undefined): boolean {
  return a.clock === b?.clock && a.edge === b.edge && a.reset === b.reset;
}

function keep(statements: Statement[], domain: Domain): Statement[] {
  return statements.flatMap((statement): Statement[] => {
    if (statement.kind === 'write') return isSame(domain, statement.memory.domain) ? [statement] : [];
    if (statement.kind === 'next') {
      const { driver } = statement.target;
      return driver?.kind === 'register' && isSame(domain, driver.domain) ? [statement] : [];
    }
    const otherwise = keep(statement.otherwise, domain);
    const branches = statement.branches.map((branch) => ({ ...branch, body: keep(branch.body, domain) }));
    // An empty branch still matters while it shields a later one.
    while (otherwise.length === 0 && branches.at(-1)?.body.length === 0) branches.pop();
    return branches.length + otherwise.length > 0 ? [{ ...statement, branches, otherwise }] : [];
  });
}
