/** Bytes that look random, and are the same for the same seed: Marsaglia's 32-bit xorshift. */
export function noise(seed: string, length: number): Uint8Array {
  let state = [...seed].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0), 2066);
  return Uint8Array.from({ length }, () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 24;
  });
}
