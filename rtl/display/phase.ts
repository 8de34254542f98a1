import { states } from '../../sim/index.ts';

/** What a segment driver is doing (US2066 §5.5). The encodings are the datasheet's phase numbers. */
export const Phase = states('phase', ['OFF', 'DISCHARGE', 'PRECHARGE', 'DRIVE']);
