/**
 * The instructions whose flags avr8js gets wrong, after the AVR Instruction Set Manual: H of each sum and difference,
 * V of NEG, and Z of FMULSU and of a borrow from 0.
 */

export const SREG = 0x5f;
const [C, Z, N, V, S, H] = [0x01, 0x02, 0x04, 0x08, 0x10, 0x20];

export const destinationOf = (opcode: number) => (opcode >> 4) & 0x1f;
export const sourceOf = (opcode: number) => ((opcode >> 5) & 0x10) | (opcode & 0x0f);
export const constantOf = (opcode: number) => ((opcode >> 4) & 0xf0) | (opcode & 0x0f);

/** Returns the cycles that it took, or 0 for any other instruction. */
export function calculate(data: Uint8Array, opcode: number): number {
  const d = destinationOf(opcode);
  const upper = d | 0x10;
  // Each case of the first kind stands for the top six bits, and each of the second for the top four.
  switch (opcode < 0x3000 ? opcode & 0xfc00 : opcode & 0xf000) {
    case 0x0c00: // ADD
      data[d] = add(data, data[d], data[sourceOf(opcode)], 0);
      return 1;
    case 0x1c00: // ADC
      data[d] = add(data, data[d], data[sourceOf(opcode)], data[SREG] & C);
      return 1;
    case 0x1800: // SUB
      data[d] = subtract(data, data[d], data[sourceOf(opcode)], false);
      return 1;
    case 0x0800: // SBC
      data[d] = subtract(data, data[d], data[sourceOf(opcode)], true);
      return 1;
    case 0x1400: // CP
    case 0x0400: // CPC
      subtract(data, data[d], data[sourceOf(opcode)], opcode < 0x1000);
      return 1;
    case 0x5000: // SUBI
    case 0x4000: // SBCI
      data[upper] = subtract(data, data[upper], constantOf(opcode), opcode < 0x5000);
      return 1;
    case 0x3000: // CPI
      subtract(data, data[upper], constantOf(opcode), false);
      return 1;
    case 0x9000:
      if ((opcode & 0xff00) === 0x9700) return subtractFromWord(data, opcode);
      if ((opcode & 0xfe0f) !== 0x9401) return 0;
      data[d] = subtract(data, 0, data[d], false); // NEG
      return 1;
    default:
      return (opcode & 0xff88) === 0x0388 ? multiplyFractions(data, opcode) : 0;
  }
}

function add(data: Uint8Array, a: number, b: number, carry: number): number {
  const sum = a + b + carry;
  data[SREG] = (data[SREG] & 0xc0) | flagsOf(sum, a ^ b ^ sum);
  return sum;
}

/** With the carry, Z can only be cleared, so that it speaks for all the bytes of a number. */
function subtract(data: Uint8Array, a: number, b: number, withCarry: boolean): number {
  const before = data[SREG];
  const difference = a - b - (withCarry ? before & C : 0);
  data[SREG] = (before & 0xc0) | (flagsOf(difference, a ^ b ^ difference) & (withCarry ? before | ~Z : ~0));
  return difference;
}

/** Each bit of `carries` is the carry, or the borrow, into that place. */
function flagsOf(result: number, carries: number): number {
  const isNegative = (result >> 7) & 1;
  const overflows = ((carries >> 7) ^ (carries >> 8)) & 1;
  const zero = result & 0xff ? 0 : Z;
  return (
    ((carries >> 8) & C) |
    zero |
    (isNegative * N) |
    (overflows * V) |
    ((isNegative ^ overflows) * S) |
    ((carries << 1) & H)
  );
}

/** SBIW */
function subtractFromWord(data: Uint8Array, opcode: number): number {
  const d = 24 + ((opcode >> 3) & 6);
  const half = data[SREG] & H;
  data[d] = subtract(data, data[d], ((opcode >> 2) & 0x30) | (opcode & 0x0f), false);
  data[d + 1] = subtract(data, data[d + 1], 0, true);
  data[SREG] = (data[SREG] & ~H) | half;
  return 2;
}

/** FMULSU */
function multiplyFractions(data: Uint8Array, opcode: number): number {
  const product = ((data[16 + ((opcode >> 4) & 7)] << 24) >> 24) * data[16 + (opcode & 7)];
  data.set([product << 1, product >> 7]);
  data[SREG] = (data[SREG] & ~(Z | C)) | (product & 0x7fff ? 0 : Z) | ((product >> 15) & C);
  return 2;
}
