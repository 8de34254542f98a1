import { resolveOptions } from '../../bench/options.ts';
import { checkBus } from '../../bench/requirements.ts';
import { PROFILES } from '../../board/chips/profiles.ts';
import { connectorOf } from '../../board/connectors.ts';
import { codeIn } from '../../board/glass/characters.ts';
import { InputError, quote } from '../../input/input-error.ts';
import { LIMITS, limitError } from '../../input/limits.ts';
import { checkTime } from '../../input/time-limit.ts';
import { atLine } from './at-line.ts';
import { type Script, SETUP_NAMES, type Setup, type Statement } from './script.ts';

/** Finds the faults that show without simulating: against the module and its bus, and against the limits. */
export function checkScript(
  { file, setup, statements }: Script,
  setupLines: Partial<Record<keyof Setup, number>>,
  maxTimeNs: number,
): void {
  // Added one by one, so that a fault is laid to the line that brings it.
  const soFar: Setup = { module: setup.module };
  for (const name of SETUP_NAMES) {
    const line = setupLines[name];
    atLine(line ? file : undefined, line, () => resolveOptions(Object.assign(soFar, { [name]: setup[name] })));
  }
  const board = resolveOptions(setup);
  const { module, bus } = board;
  const connector = connectorOf(board);
  const { rows, width, height } = module.glass;
  const profile = PROFILES[module.chip];
  const writable = new Set<string | number>();
  const total = { statements: 0, waitNs: 0 };

  const check = (statement: Statement) => {
    switch (statement.kind) {
      case 'nibble':
      case 'i2c':
      case 'spi':
      case 'bits':
        return checkBus(statement.kind, { bus, connector });
      case 'text':
        for (const piece of statement.pieces) {
          if (writable.has(piece) || typeof piece === 'number') continue;
          if (profile.fonts.every((table) => codeIn(table, piece) === undefined)) {
            throw new InputError(`no font table of the ${profile.label} has ${quote(piece)}; draw it in CGRAM`);
          }
          writable.add(piece);
        }
        return;
      case 'expect row':
        if (statement.row >= 1 && statement.row <= rows) return;
        throw new InputError(`${module.name} has no row ${statement.row}: its rows count from 1 to ${rows}`);
      case 'expect dots':
        if (statement.x + statement.dots.length <= width && statement.y < height) return;
        throw new InputError(
          `these dots are off the glass, whose columns are 0 to ${width - 1} and rows 0 to ${height - 1}`,
        );
    }
  };

  const walk = (block: Iterable<Statement>, times: number) => {
    for (const statement of block) {
      atLine(file, statement.line, () => {
        check(statement);
        if (times === 0) return;
        total.statements += times * weightOf(statement);
        if (total.statements > LIMITS.statements) {
          throw limitError('the script, with its loops unrolled,', `${LIMITS.statements} statements and bytes`);
        }
        if (statement.kind === 'wait') total.waitNs += times * statement.timeNs;
        checkTime(total.waitNs, maxTimeNs);
      });
      if (statement.kind === 'repeat') walk(statement.body, times && times * statement.times);
    }
  };
  walk(statements, 1);
}

function weightOf(statement: Statement): number {
  if (statement.kind === 'repeat') return statement.body[Symbol.iterator]().next().done ? statement.times : 1;
  if (statement.kind === 'read') return Math.max(statement.count, 1);
  if (statement.kind === 'i2c') return Math.max(statement.bytes.length + (statement.reads ?? 0), 1);
  if (statement.kind === 'text') return Math.max(statement.pieces.length, 1);
  if (statement.kind === 'bits') return Math.ceil(statement.bits.length / 8);
  if (statement.kind === 'nibble') return statement.nibbles.length;
  return 'bytes' in statement ? Math.max(statement.bytes.length, 1) : 1;
}
