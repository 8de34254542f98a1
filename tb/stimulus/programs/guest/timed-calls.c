/* The calls that take a time. time.c includes this once for each size of time_t, and NAMED picks that size's name. */

#define TIMESPEC(ns) ((Timespec[]){ SPLIT(Timespec, ns, BILLION) })
#define CLOCK_GETTIME NAMED(clock_gettime, __clock_gettime64)
#define GETTIMEOFDAY NAMED(gettimeofday, __gettimeofday64)
#define CLOCK_NANOSLEEP NAMED(clock_nanosleep, __clock_nanosleep_time64)
#define PPOLL NAMED(ppoll, __ppoll64)
#define SELECT NAMED(select, __select64)
#define PSELECT NAMED(pselect, __pselect64)
#define SEM_CLOCKWAIT NAMED(sem_clockwait, __sem_clockwait64)
#define COND_CLOCKWAIT NAMED(pthread_cond_clockwait, __pthread_cond_clockwait64)
#define SETITIMER NAMED(setitimer, __setitimer64)

HOOK(int, CLOCK_GETTIME, int clock, Timespec *to) {
  int64_t ns = now(clock);
  return ns < 0 ? KERNEL(NAMED(SYS_clock_gettime, SYS_clock_gettime64), clock, to) : (*to = *TIMESPEC(ns), 0);
}
HOOK(int, GETTIMEOFDAY, Timeval *to, void *zone) {
  int64_t us = now(CLOCK_REALTIME) / 1000;
  if (to) *to = SPLIT(Timeval, us, 1000000);
  return zone ? REAL(GETTIMEOFDAY)(&(Timeval){ 0 }, zone) : 0;
}
HOOK(Seconds, NAMED(time, __time64), Seconds *to) { return *(to ?: &(Seconds){ 0 }) = now(CLOCK_REALTIME) / BILLION; }
HOOK(int, NAMED(timespec_get, __timespec_get64), Timespec *to, int base) {
  return base == TIME_UTC ? (CALL(CLOCK_GETTIME)(CLOCK_REALTIME, to), base) : 0;
}

HOOK(int, CLOCK_NANOSLEEP, int clock, int flags, const Timespec *time, Timespec *left) {
  int64_t ns;
  int result = time ? sleep_for(time->tv_sec, time->tv_nsec, flags, &ns) : -EFAULT;
  if (result == -EINTR && left && !flags) *left = *TIMESPEC(ns);
  return -result;
}
HOOK(int, NAMED(nanosleep, __nanosleep64), const Timespec *time, Timespec *left) {
  return with_errno(-CALL(CLOCK_NANOSLEEP)(CLOCK_MONOTONIC, 0, time, left));
}
HOOK(int, NAMED(thrd_sleep, __thrd_sleep64), const Timespec *time, Timespec *left) {
  int fault = CALL(CLOCK_NANOSLEEP)(CLOCK_MONOTONIC, 0, time, left);
  return !fault ? 0 : fault == EINTR ? -1 : -2;
}

HOOK(int, PPOLL, struct pollfd *fds, nfds_t count, Timespec *time, void *mask) {
  WAITS(count || mask, time, time->tv_sec, time->tv_nsec,
        POLL_WITH_URGENT(fds, count, REAL(PPOLL)(fds, count, time, mask)),
        IN_SLICES(POLL_LIST, ADDRESS(fds), count,
                  POLL_WITH_URGENT(fds, count, REAL(PPOLL)(fds, count, TIMESPEC(slice), mask))));
}

/* These empty their sets at a time-out, so they cannot be called again. */
#define WAITS_ONCE(count, seconds, ns, call) WAITS(count, time, seconds, ns, call, call)
HOOK(int, SELECT, int count, void *in, void *out, void *odd, Timeval *time) {
  WAITS_ONCE(count && (in || out || odd), time->tv_sec + time->tv_usec / 1000000, time->tv_usec % 1000000 * 1000,
             REAL(SELECT)(count, in, out, odd, time));
}
HOOK(int, PSELECT, int count, void *in, void *out, void *odd, Timespec *time, void *mask) {
  WAITS_ONCE(count || mask, time->tv_sec, time->tv_nsec, REAL(PSELECT)(count, in, out, odd, time, mask));
}

/* Python's threads wait so. */
HOOK(int, SEM_CLOCKWAIT, void *semaphore, int clock, const Timespec *deadline) {
  WAIT_UNTIL(deadline);
  int taken = IN_SLICES(SEMAPHORE, 0, 0,
    !REAL(SEM_CLOCKWAIT)(semaphore, CLOCK_MONOTONIC, TIMESPEC(really_in(slice))) ? 1 : errno == ETIMEDOUT ? 0 : -1);
  ASK(WOKE, !taken);
  return taken > 0 ? 0 : taken < 0 ? -1 : with_errno(-ETIMEDOUT);
}
HOOK(int, NAMED(sem_timedwait, __sem_timedwait64), void *semaphore, const Timespec *deadline) {
  return CALL(SEM_CLOCKWAIT)(semaphore, CLOCK_REALTIME, deadline);
}

HOOK(int, COND_CLOCKWAIT, void *condition, void *mutex, int clock, const Timespec *deadline) {
  int result = REAL(COND_CLOCKWAIT)(condition, mutex, CLOCK_MONOTONIC, TIMESPEC(really_in(WAIT_UNTIL(deadline))));
  return ASK(WOKE, result == ETIMEDOUT), result;
}
HOOK(int, NAMED(pthread_cond_timedwait, __pthread_cond_timedwait64), void *condition, void *mutex, Timespec *deadline) {
  return CALL(COND_CLOCKWAIT)(condition, mutex, CLOCK_REALTIME, deadline);
}
HOOK(int, NAMED(cnd_timedwait, __cnd_timedwait64), void *condition, void *mutex, const Timespec *deadline) {
  int fault = CALL(COND_CLOCKWAIT)(condition, mutex, CLOCK_REALTIME, deadline);
  return !fault ? thrd_success : fault == ETIMEDOUT ? thrd_timedout : thrd_error;
}

/* C++ futures and Rust's threads wait so. */
static long NAMED(futex, futex64)(long number, long word, long how, long value, Timespec *deadline, long e, long f) {
  if ((how & FUTEX_CMD_MASK) != FUTEX_WAIT_BITSET || !deadline) return KERNEL(number, word, how, value, deadline, e, f);
  Timespec *real = TIMESPEC(really_in(WAIT_UNTIL(deadline)));
  long result = KERNEL(number, word, how & ~FUTEX_CLOCK_REALTIME, value, real, e, f);
  return ASK(WOKE, result && errno == ETIMEDOUT), result;
}

/* A timer's setting is its interval, and then its first time. */
#define SETS_TIMER(name, Timer) \
  HOOK(int, name, Timer timer, int flags, const Timespec time[2], void *old) { \
    Timespec *first = TIMESPEC(set_timer(QUOTED(name), time[1].tv_sec, time[1].tv_nsec, flags)); \
    return REAL(name)(timer, 0, (Timespec[]){ time[0], *first }, old); \
  }
SETS_TIMER(NAMED(timer_settime, __timer_settime64), void *)
SETS_TIMER(NAMED(timerfd_settime, __timerfd_settime64), int)
HOOK(int, SETITIMER, int which, const Timeval time[2], void *old) {
  if (which == 0 && time) set_timer("alarm", time[1].tv_sec, time[1].tv_usec * 1000, 0);
  return REAL(SETITIMER)(which, time, old);
}

#undef NAMED
#undef Seconds
#undef Timespec
#undef Timeval
