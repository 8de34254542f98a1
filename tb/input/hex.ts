/** `2A`, as scripts write a byte. */
export function hexByte(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, '0');
}

export function hexBytes(bytes: readonly number[]): string {
  return bytes.map(hexByte).join(' ');
}
