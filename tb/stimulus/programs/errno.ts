/** Linux's numbers, which hold wherever the tests run. */
export const ERRNO = {
  EPERM: 1,
  ENOENT: 2,
  EINTR: 4,
  EBADF: 9,
  EACCES: 13,
  EBUSY: 16,
  EEXIST: 17,
  ENODEV: 19,
  ENOTDIR: 20,
  EINVAL: 22,
  EMFILE: 24,
  ENOTTY: 25,
  ESPIPE: 29,
  ENOSYS: 38,
  EBADMSG: 74,
  EMSGSIZE: 90,
  EOPNOTSUPP: 95,
  EAFNOSUPPORT: 97,
  EREMOTEIO: 121,
} as const;

/** The result that leaves a call to the program's own C library. */
export const PASS = -ERRNO.ENOSYS;

/** A call fails in the program, as it would in the kernel. The run goes on. */
export class Errno extends Error {
  constructor(readonly code: keyof typeof ERRNO) {
    super(code);
  }
}

export function refuseIf(isFaulty: unknown, code: keyof typeof ERRNO = 'EINVAL'): void {
  if (isFaulty) throw new Errno(code);
}
