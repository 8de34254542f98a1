import { testChip } from './test-chip.ts';

testChip('oled0010');
