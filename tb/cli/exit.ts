export const EXIT = {
  done: 0,
  /** An `expect` failed, or `--strict` or `--fail-on` met a diagnostic. */
  failed: 1,
  unusable: 2,
  interrupted: 130,
};
