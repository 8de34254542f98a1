import { testChip } from './test-chip.ts';

testChip('us2066');
