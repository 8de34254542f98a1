/** A program reads a whole port, so the pins that it wants are told from its instructions (AVR Instruction Set Manual). */
import { constantOf, destinationOf, sourceOf } from './arithmetic.ts';
import type { Cpu } from './cpu.ts';

const LOOK_AHEAD = 8;

const bitOf = (opcode: number) => 1 << (opcode & 7);

const isSbicOrSbis = (opcode: number) => (opcode & 0xfd00) === 0x9900;
const isCbiOrSbi = (opcode: number) => (opcode & 0xfd00) === 0x9800;
const isLdsOrSts = (opcode: number) => (opcode & 0xfc0f) === 0x9000;
const isAnd = (opcode: number) => (opcode & 0xfc00) === 0x2000;
const isAndi = (opcode: number) => (opcode & 0xf000) === 0x7000;
const isBstSbrcOrSbrs = (opcode: number) => opcode >= 0xfa00;
/** RJMP, RCALL, a branch, JMP, CALL or a return. */
const leaves = (opcode: number) =>
  opcode >> 13 === 6 || opcode >> 11 === 0x1e || (opcode & 0xfe0c) === 0x940c || (opcode & 0xffef) === 0x9508;
const isSwap = (opcode: number) => (opcode & 0xfe0f) === 0x9402;
const isLsrOrRor = (opcode: number) => (opcode & 0xfe0e) === 0x9406;
const isLdi = (opcode: number) => opcode >> 12 === 0xe;
/** The BRNE that closes avr-gcc's loop for a shift of 16 bits, after its DEC. */
const SHIFT_AGAIN = 0xf7e1;

/** Of the byte that the present instruction reads. Undefined if no mask follows. */
export function wantedBits({ progMem, pc, data }: Cpu): number | undefined {
  let opcode = progMem[pc];
  if (isSbicOrSbis(opcode)) return bitOf(opcode);
  if (isCbiOrSbi(opcode)) return 0;
  const register = destinationOf(opcode);
  let [shift, loaded] = [0, 0];
  for (let count = 0, at = pc; count < LOOK_AHEAD; count++) {
    at += isLdsOrSts(opcode) ? 2 : 1;
    opcode = progMem[at];
    if (leaves(opcode)) break;
    const isOwn = destinationOf(opcode) === register;
    if (isAnd(opcode) && isOwn !== (sourceOf(opcode) === register)) {
      // Later on, the mask may not have been loaded yet.
      return count > 0 ? 0 : data[isOwn ? sourceOf(opcode) : destinationOf(opcode)];
    }
    if (isAndi(opcode) && (destinationOf(opcode) | 0x10) === register) {
      return constantOf(opcode) << shift;
    }
    if (isOwn && isBstSbrcOrSbrs(opcode)) return bitOf(opcode) << shift;
    if (isLdi(opcode)) loaded = constantOf(opcode);
    else if (isOwn && isSwap(opcode)) shift += 4;
    else if (isOwn && isLsrOrRor(opcode)) {
      const isLoop = progMem[at + 2] === SHIFT_AGAIN;
      shift += isLoop ? loaded : 1;
      at += isLoop ? 2 : 0;
    }
  }
  return undefined;
}
