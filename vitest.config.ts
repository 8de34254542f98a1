import { defineConfig } from 'vitest/config';

/** Suites that take long or need more than Node, by the ending of their files: HDL tools, the AVR compiler, npm, recordings. */
const SUITES = ['browser', 'corners', 'hdl', 'firmware', 'linux', 'package', 'shared'];
const HOUR = 3_600_000;

export default defineConfig({
  test: {
    isolate: false,
    maxWorkers: '100%',
    testTimeout: HOUR,
    hookTimeout: HOUR,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['{sim,rtl,tb}/**/*.test.ts'],
          exclude: SUITES.map((suite) => `**/*.${suite}.test.ts`),
          testTimeout: 120_000,
        },
      },
      { extends: true, test: { name: 'deep', include: ['{sim,tb}/**/*.property.test.ts'], env: { DEEP: '1' } } },
      ...SUITES.map((name) => ({ extends: true as const, test: { name, include: [`{sim,tb}/**/*.${name}.test.ts`] } })),
    ],
  },
});
