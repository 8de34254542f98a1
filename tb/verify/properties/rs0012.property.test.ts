import { testChip } from './test-chip.ts';

testChip('rs0012');
