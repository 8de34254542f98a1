import type { ChipName } from '../../../rtl/index.ts';
import type { ChipProfile } from './profile.ts';
import { US2066 } from './us2066.ts';
import { OLED0010, RS0012 } from './winstar.ts';

export const PROFILES: Record<ChipName, ChipProfile> = { us2066: US2066, oled0010: OLED0010, rs0012: RS0012 };
