import { Signal, type Statement } from '../hdl/netlist.ts';
import type { Value } from '../hdl/value.ts';

/** Tells vendors' tools to place a register beside the next, and never to retime it or put it in a shift register. */
export const ASYNC_REG = '(* ASYNC_REG = "TRUE" *)';

/** The registers that take a `synchronizer` crossing as it is, and those that follow them. */
export function synchronizersIn(statements: Statement[]): Set<Signal> {
  const first = takers(statements, (value) => {
    return value instanceof Signal && value.driver?.kind === 'wire' && value.driver.crossing === 'synchronizer';
  });
  return new Set([...first, ...takers(statements, (value) => first.some((stage) => stage === value))]);
}

function takers(statements: Statement[], isSource: (value: Value) => boolean): Signal[] {
  return statements.flatMap((statement) => {
    if (statement.kind !== 'choice')
      return statement.kind === 'next' && isSource(statement.value) ? [statement.target] : [];
    return takers([...statement.branches.flatMap(({ body }) => body), ...statement.otherwise], isSource);
  });
}
