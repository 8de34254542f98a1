import { CONNECTOR_OPTIONS, type ConnectorOptions } from '../../board/connectors.ts';
import type { ModuleChoice } from '../../board/modules/description.ts';
import type { Supply } from '../../board/pins.ts';
import type { DiagnosticCode } from '../../observe/diagnostics.ts';

/** A quoted string, piece by piece: a character, or the code of a `\xNN` escape. */
export type Pieces = (string | number)[];

export type Action =
  | { kind: 'cmd' | 'data' | 'spi'; bytes: number[] }
  | { kind: 'text'; pieces: Pieces }
  | { kind: 'pace'; on: boolean }
  | { kind: 'wait'; timeNs: number }
  | { kind: 'poll' | 'reset' }
  | { kind: 'read'; isData: boolean; count: number }
  | { kind: 'nibble'; isData: boolean; nibbles: number[] }
  | { kind: 'i2c'; address: number; bytes: number[]; reads?: number }
  | { kind: 'bits'; bits: string }
  | { kind: 'power'; supply: Supply; on: boolean }
  | { kind: 'repeat'; times: number; body: Iterable<Statement> }
  | { kind: 'expect row'; row: number; pieces: Pieces }
  | { kind: 'expect dots'; x: number; y: number; dots: string }
  | { kind: 'expect read'; bytes: number[] }
  | { kind: 'expect warning'; code: DiagnosticCode };

export type Statement = Action & { line: number };

/** What the set-up statements say, and what flags override. */
export interface Setup extends ConnectorOptions {
  module?: ModuleChoice;
  clockHz?: number;
  address?: number;
  io?: string;
  corners?: readonly string[];
}

export const isSameSetting = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

/** The text of a `.oled` file, and its name for messages. */
export interface ScriptFile {
  file?: string;
  text: string;
}

/** All but the module, each after those that it depends on. */
export const SETUP_NAMES = [...CONNECTOR_OPTIONS, 'clockHz', 'address', 'io', 'corners'] as const;

/** A `.oled` file that has passed every check that needs no simulation. */
export interface Script {
  file?: string;
  setup: Setup;
  statements: Iterable<Statement>;
}
