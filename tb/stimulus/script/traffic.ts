/** A script that sends nothing tests nothing. */
import type { Script, Statement } from './script.ts';

export const NO_TRAFFIC =
  'the script gave the module no byte, because no statement of it uses the bus; "oled-rtl example" prints a start-up';

function isTraffic(statement: Statement): boolean {
  if (statement.kind === 'text') return statement.pieces.length > 0;
  if (statement.kind === 'read') return statement.count > 0;
  return ['cmd', 'data', 'poll', 'nibble', 'i2c', 'spi', 'bits'].includes(statement.kind);
}

/** Of the statements that run. */
function some(block: Iterable<Statement>, holds: (statement: Statement) => boolean): boolean {
  for (const statement of block) {
    if (statement.kind === 'repeat' ? statement.times > 0 && some(statement.body, holds) : holds(statement))
      return true;
  }
  return false;
}

export const hasTraffic = ({ statements }: Script) => some(statements, isTraffic);

/** It has no traffic, and does not say that it means to have none. */
export const lacksTraffic = (script: Script) =>
  !hasTraffic(script) &&
  !some(script.statements, (statement) => statement.kind === 'expect warning' && statement.code === 'no-traffic');
