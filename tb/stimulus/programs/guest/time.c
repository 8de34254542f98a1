/* Clocks, sleeps, waits and timers. */

static struct timespec split(int64_t ns) { return (struct timespec){ ns / BILLION, ns % BILLION }; }
static int64_t now(int clock) { return ask(CLOCK, clock, 0, 0, ""); }

HOOK(int, clock_gettime, int clock, struct timespec *to) {
  int64_t ns = now(clock);
  return ns < 0 ? KERNEL(SYS_clock_gettime, clock, to) : (*to = split(ns), 0);
}
HOOK(int, gettimeofday, struct timeval *to, void *zone) {
  int64_t us = now(CLOCK_REALTIME) / 1000;
  if (to) *to = (struct timeval){ us / 1000000, us % 1000000 };
  return zone ? REAL(gettimeofday)(&(struct timeval){ 0 }, zone) : 0;
}
HOOK(time_t, time, time_t *to) { return *(to ?: &(time_t){ 0 }) = now(CLOCK_REALTIME) / BILLION; }
HOOK(clock_t, clock, void) { return now(CLOCK_PROCESS_CPUTIME_ID) / 1000; }

HOOK(int, clock_nanosleep, int clock, int flags, const struct timespec *time, struct timespec *left) {
  int64_t result = time ? ask(SLEEP, time->tv_sec, time->tv_nsec, flags & TIMER_ABSTIME, "") : -EFAULT;
  if (result == -EINTR) *(left && !flags ? left : &(struct timespec){ 0 }) = split(ask(WOKE, 0, 0, 0, ""));
  pthread_testcancel();
  return -result;
}
HOOK(int, nanosleep, const struct timespec *time, struct timespec *left) {
  return with_errno(-hook_clock_nanosleep(CLOCK_MONOTONIC, 0, time, left));
}
HOOK(int, usleep, unsigned us) { return hook_nanosleep(&(struct timespec){ us / 1000000, us % 1000000 * 1000 }, NULL); }
HOOK(unsigned, sleep, unsigned seconds) {
  struct timespec time = { seconds, 0 };
  return hook_nanosleep(&time, &time) ? time.tv_sec : 0;
}

/* A wait that something else may end is a real one, and oled-rtl is told of it. A wait for nothing is a sleep. */
#define WAITS(count, has_limit, seconds, ns, whole, limited) \
  if (!(has_limit) || ((seconds) == 0 && (ns) == 0)) return whole; \
  if (!(count)) return hook_nanosleep(&(struct timespec){ seconds, ns }, NULL); \
  ask(WAIT, seconds, ns, 0, ""); \
  int ready = limited; \
  return ask(WOKE, !ready, 0, 0, ""), ready

/* Waits for as long as oled-rtl says, again and again, so that it can cut the wait short. 0 is a time-out. */
enum { SEMAPHORE, POLL_LIST, EPOLL };
#define IN_SLICES(awaited, place, count, call) ({ \
  int64_t slice, outcome; \
  do slice = ask(SLICE, awaited, place, count, ""); \
  while (!(outcome = slice < 0 ? with_errno(slice) : call) && slice > 0); \
  outcome; })

HOOK(int, ppoll, void *fds, nfds_t count, struct timespec *time, void *mask) {
  WAITS(count || mask, time, time->tv_sec, time->tv_nsec, REAL(ppoll)(fds, count, time, mask),
        IN_SLICES(POLL_LIST, ADDRESS(fds), count, REAL(ppoll)(fds, count, (struct timespec[]){ split(slice) }, mask)));
}
HOOK(int, poll, void *fds, nfds_t count, int ms) {
  return hook_ppoll(fds, count, ms < 0 ? NULL : (struct timespec[]){ split(ms * 1000000LL) }, NULL);
}
HOOK(int, epoll_pwait, int fd, void *to, int most, int ms, void *mask) {
  WAITS(1, ms > 0, ms / 1000, ms % 1000 * 1000000, REAL(epoll_pwait)(fd, to, most, ms, mask),
        IN_SLICES(EPOLL, fd, 0, REAL(epoll_pwait)(fd, to, most, (slice + 999999) / 1000000, mask)));
}
HOOK(int, epoll_wait, int fd, void *to, int most, int ms) { return hook_epoll_pwait(fd, to, most, ms, NULL); }
HOOK(int, socketpair, int family, int kind, int protocol, int *ends) {
  return REAL(socketpair)(family, kind, protocol, ends) ?: (ask(INNER, inode(ends[0]), inode(ends[1]), 0, ""), 0);
}

/* These empty their sets at a time-out, so they cannot be called again. */
#define WAITS_ONCE(count, seconds, ns, call) WAITS(count, time, seconds, ns, call, call)
HOOK(int, select, int count, void *in, void *out, void *odd, struct timeval *time) {
  WAITS_ONCE(count && (in || out || odd), time->tv_sec + time->tv_usec / 1000000, time->tv_usec % 1000000 * 1000,
             REAL(select)(count, in, out, odd, time));
}
HOOK(int, pselect, int count, void *in, void *out, void *odd, struct timespec *time, void *mask) {
  WAITS_ONCE(count || mask, time->tv_sec, time->tv_nsec, REAL(pselect)(count, in, out, odd, time, mask));
}

static struct timespec really_in(int64_t ns) {
  struct timespec real;
  KERNEL(SYS_clock_gettime, CLOCK_MONOTONIC, &real);
  return split((int64_t)real.tv_sec * BILLION + real.tv_nsec + ns);
}

/* The program's deadline is in chip time, and the kernel's must be in real time. */
static struct timespec real_deadline(const struct timespec *deadline) {
  return really_in(ask(WAIT, deadline->tv_sec, deadline->tv_nsec, TIMER_ABSTIME, ""));
}

/* Python's threads wait so. */
int hook_sem_clockwait(void *semaphore, int clock, const struct timespec *deadline) __asm__("sem_clockwait");
static int take_within(void *semaphore, int64_t ns) {
  struct timespec real = really_in(ns);
  return !REAL(sem_clockwait)(semaphore, CLOCK_MONOTONIC, &real) ? 1 : errno == ETIMEDOUT ? 0 : -1;
}
HOOK(int, sem_clockwait, void *semaphore, int clock, const struct timespec *deadline) {
  ask(WAIT, deadline->tv_sec, deadline->tv_nsec, TIMER_ABSTIME, "");
  int taken = IN_SLICES(SEMAPHORE, 0, 0, take_within(semaphore, slice));
  ask(WOKE, !taken, 0, 0, "");
  return taken > 0 ? 0 : taken < 0 ? -1 : with_errno(-ETIMEDOUT);
}
HOOK(int, sem_timedwait, void *semaphore, const struct timespec *deadline) {
  return hook_sem_clockwait(semaphore, CLOCK_REALTIME, deadline);
}
HOOK(int, pthread_cond_clockwait, void *condition, void *mutex, int clock, const struct timespec *deadline) {
  struct timespec real = real_deadline(deadline);
  int result = REAL(pthread_cond_clockwait)(condition, mutex, CLOCK_MONOTONIC, &real);
  return ask(WOKE, result == ETIMEDOUT, 0, 0, ""), result;
}
HOOK(int, pthread_cond_timedwait, void *condition, void *mutex, const struct timespec *deadline) {
  return hook_pthread_cond_clockwait(condition, mutex, CLOCK_REALTIME, deadline);
}

/* C++ futures and Rust's threads wait so. */
long hook_syscall(long number, long a, long b, long c, long d, long e, long f) {
  if (number != SYS_futex || (b & FUTEX_CMD_MASK) != FUTEX_WAIT_BITSET || !d) return KERNEL(number, a, b, c, d, e, f);
  struct timespec real = real_deadline((void *)d);
  long result = KERNEL(number, a, b & ~FUTEX_CLOCK_REALTIME, c, &real, e, f);
  return ask(WOKE, result && errno == ETIMEDOUT, 0, 0, ""), result;
}

/* Timers are real ones too, and no sleep jumps past them. */
#define SETS_TIMER(name, Timer) \
  HOOK(int, name, Timer timer, int flags, const struct itimerspec *time, void *old) { \
    struct timespec first = time->it_value; \
    first = split(ask(TIMER, first.tv_sec, first.tv_nsec, flags & TIMER_ABSTIME, #name)); \
    return REAL(name)(timer, 0, &(struct itimerspec){ time->it_interval, first }, old); \
  }
SETS_TIMER(timer_settime, void *)
SETS_TIMER(timerfd_settime, int)
HOOK(int, setitimer, int which, const struct timeval time[2], void *old) {
  if (which == 0 && time) ask(TIMER, time[1].tv_sec, time[1].tv_usec * 1000, 0, "alarm");
  return REAL(setitimer)(which, time, old);
}
HOOK(unsigned, alarm, unsigned seconds) { return ask(TIMER, seconds, 0, 0, "alarm"), REAL(alarm)(seconds); }
