import type { Bench } from '../../bench/bench.ts';
import { EndlessPoll } from '../../bench/busy-waits.ts';
import { encode } from '../../board/glass/characters.ts';
import type { Drive, Failure } from '../input.ts';
import { placed } from './at-line.ts';
import { type Expectation, faultOf } from './expectations.ts';
import type { OrdinaryTables } from './ordinary-tables.ts';
import type { Pieces, Script, Statement } from './script.ts';

/** A long wait is cut into steps of this much chip time. */
const STEP_NS = 20e6;

/** Plays a script on a bench, in short steps, between which a caller may show progress or stop. */
export class ScriptRunner implements Drive {
  private readonly failed = new Map<number, Failure>();
  private readonly atTheEnd = new Set<Expectation>();
  private textCount = 0;

  constructor(
    private readonly script: Script,
    private readonly bench: Bench,
    private readonly tables?: OrdinaryTables,
  ) {}

  *steps(): Generator<void> {
    try {
      yield* this.block(this.script.statements);
    } catch (error) {
      const { line } = this.bench.diagnostics;
      if (!(error instanceof EndlessPoll && line)) throw placed(error, this.script.file, line);
      this.fail(line, 'this poll never ends, so the script stops here');
    }
  }

  /** Call it once the bench has finished. */
  failures(): Failure[] {
    for (const expectation of this.atTheEnd) this.check(expectation);
    return [...this.failed].sort(([a], [b]) => a - b).map(([, failure]) => failure);
  }

  private *block(statements: Iterable<Statement>): Generator<void> {
    const { bench } = this;
    for (const statement of statements) {
      bench.diagnostics.line = statement.line;
      if (statement.kind === 'repeat') {
        for (let time = 0; time < statement.times; time++) yield* this.block(statement.body);
      } else if (statement.kind === 'wait') {
        bench.board.checkTime(bench.timeNs + statement.timeNs);
        for (let leftNs = statement.timeNs; leftNs > 0; leftNs -= STEP_NS)
          yield void bench.wait(Math.min(leftNs, STEP_NS));
      } else if (statement.kind === 'read') {
        for (let read = 0; read < statement.count; read++)
          yield void (statement.isData ? bench.readData() : bench.readStatus());
      } else {
        yield this.perform(statement);
      }
    }
  }

  private perform(statement: Exclude<Statement, { kind: 'repeat' | 'wait' | 'read' }>): void {
    const { bench } = this;
    switch (statement.kind) {
      case 'cmd':
        return void bench.command(statement.bytes);
      case 'data':
        return void bench.data(statement.bytes);
      case 'text':
        return void bench.data(this.encoded(statement.pieces));
      case 'pace':
        bench.pace = statement.on;
        return;
      case 'poll':
        return void bench.poll();
      case 'nibble':
        for (const nibble of statement.nibbles) bench.nibble(nibble, statement.isData ? 'data' : 'command');
        return;
      case 'i2c':
        return void (statement.reads === undefined
          ? bench.i2c(statement.address, statement.bytes)
          : this.readRaw(statement));
      case 'spi':
        return void bench.spi(statement.bytes);
      case 'bits':
        return void bench.bits(statement.bits);
      case 'reset':
        return void bench.reset();
      case 'power':
        return void bench.power(statement.supply, statement.on);
      case 'expect warning':
        return void this.atTheEnd.add(statement);
      default:
        this.check(statement);
    }
  }

  private encoded(pieces: Pieces): number[] {
    const table = this.tables?.tableFor(this.bench, this.textCount++, pieces);
    return pieces.map((piece) => (typeof piece === 'number' ? piece : encode(this.bench.board, piece, table)));
  }

  /** Any bytes go first, and a repeated START follows them. */
  private readRaw({ address, bytes, reads = 1 }: Statement & { kind: 'i2c' }): void {
    const write = bytes.length > 0 ? [{ address, write: bytes }] : [];
    for (const byte of this.bench.i2cTransfer(...write, { address, read: reads }).read) this.bench.reads.push(byte);
  }

  private check(expectation: Expectation): void {
    const fault = faultOf(expectation, this.bench);
    if (fault) this.fail(expectation.line, fault);
  }

  private fail(line: number, message: string): void {
    if (!this.failed.has(line)) this.failed.set(line, { line, timeNs: this.bench.timeNs, message });
  }
}
