import { type Builder, type Io, mux, type Operand, type Outputs, output, type Value } from '../../sim/index.ts';

/** What a bus hands to the chip. It is valid at the rising edge of the host clock. */
export const TRANSFER = {
  /** 1: data; 0: a command, or the status. */
  rs: output(1),
  /** The host has written `data`. Valid only as the host clock rises: between strobes it may be high too. */
  write: output(1),
  /** The host has read a whole byte. Valid only as the host clock rises. */
  read: output(1),
  data: output(8),
};
export type Transfer = Outputs<typeof TRANSFER>;

/** Drives `io` from whichever port the straps select, or else from `fallback`. */
export function selectTransfer(
  m: Builder,
  io: Io<typeof TRANSFER>,
  choices: [selected: Value, port: Transfer][],
  fallback: Transfer,
): void {
  for (const name of ['rs', 'write', 'read', 'data'] as const) {
    const chosen = choices.reduceRight<Operand>(
      (rest, [selected, port]) => mux(selected, port[name], rest),
      fallback[name],
    );
    m.assign(io[name], chosen);
  }
}

/** What becomes of a byte that arrives while the chip is busy. Real parts accept it; the datasheets allow a drop. */
export type BusyPolicy = 'accept' | 'drop';

/** The transfers that the chip acts on. The status can always be read. */
export function admit(m: Builder, transfer: Transfer, busy: Value, policy: BusyPolicy): Transfer {
  if (policy === 'accept') return transfer;
  const ready = m.crossing('ready', busy.not(), 'protocol', 'A byte that comes just as BF falls may be half taken.');
  return {
    ...transfer,
    write: m.wire('admitted_write', transfer.write.and(ready)),
    read: m.wire('admitted_read', transfer.read.and(ready.or(transfer.rs.not()))),
  };
}
