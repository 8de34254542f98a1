/** Results and errors in the way that Node's own I/O gives them. */

export type Callback<Results extends unknown[] = []> = (error: Error | null, ...results: Results) => void;

/** A whole turn of the event loop, so that a driver's timers run. It is taken now, before fake timers replace it. */
const onNextTurn = globalThis.setImmediate ?? globalThis.setTimeout;

/** Does the work now, and reports it on a later turn. */
export function callBack<Results extends unknown[]>(callback: Callback<Results>, work: () => Results): void {
  const report = callback as (error: unknown, ...results: unknown[]) => void;
  try {
    const results = work();
    onNextTurn(() => report(null, ...results));
  } catch (error) {
    onNextTurn(() => report(error));
  }
}

export function promised<Result>(work: () => Result): Promise<Result> {
  return new Promise((resolve, reject) => {
    callBack<[Result]>(
      (error, result) => (error ? reject(error) : resolve(result)),
      () => [work()],
    );
  });
}

const ERRORS = {
  EPERM: [1, 'operation not permitted'],
  ENOENT: [2, 'no such file or directory'],
  EIO: [5, 'i/o error'],
  EBADF: [9, 'bad file descriptor'],
  EINVAL: [22, 'invalid argument'],
  EOPNOTSUPP: [95, 'operation not supported'],
  EREMOTEIO: [121, 'Remote I/O error'],
} as const;

export function systemError(code: keyof typeof ERRORS): Error {
  const [errno, meaning] = ERRORS[code];
  return Object.assign(new Error(`${code}: ${meaning}`), { code, errno });
}
