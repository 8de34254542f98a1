/**
 * The bits of colour to use on a stream, where 1 means none. FORCE_COLOR wins over NO_COLOR, and either counts only if
 * it is not empty, which Node's own guess overlooks (no-color.org, force-color.org).
 */
export function colorDepth(stream: { isTTY?: boolean }, env = process.env): number {
  const { NO_COLOR, FORCE_COLOR, ...terminal } = env;
  const isOff = FORCE_COLOR ? /^(0|false)$/.test(FORCE_COLOR) : NO_COLOR || !stream.isTTY;
  if (isOff) return 1;
  const detected = process.getBuiltinModule('node:tty').WriteStream.prototype.getColorDepth(terminal);
  return FORCE_COLOR ? Math.max(detected, { 2: 8, 3: 24 }[FORCE_COLOR] ?? 4) : detected;
}
