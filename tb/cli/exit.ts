export const EXIT = {
  done: 0,
  /** An `expect` failed, or `--strict` met a warning. */
  failed: 1,
  unusable: 2,
  interrupted: 130,
};
