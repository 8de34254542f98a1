/* Clocks, sleeps, waits and timers. The calls whose arguments depend on the size of time_t are in timed-calls.c. */

#define SPLIT(Type, whole, parts) ({ int64_t all = whole; (Type){ all / (parts), all % (parts) }; })
static struct timespec split(int64_t ns) { return SPLIT(struct timespec, ns, BILLION); }
static int64_t now(int clock) { return ASK(CLOCK, clock); }

/* Returns 0, or an error's number negated. After a signal, `left` has the time that was not slept. */
static int sleep_for(int64_t seconds, int64_t ns, int flags, int64_t *left) {
  int result = ASK(SLEEP, seconds, ns, flags & TIMER_ABSTIME);
  if (result == -EINTR) *(left ?: &(int64_t){ 0 }) = ASK(WOKE, 0);
  pthread_testcancel();
  return result;
}
static int sleep_us(uint64_t us) { return with_errno(sleep_for(us / 1000000, us % 1000000 * 1000, 0, NULL)); }

HOOK(clock_t, clock, void) { return now(CLOCK_PROCESS_CPUTIME_ID) / 1000; }
HOOK(int, usleep, unsigned us) { return sleep_us(us); }
HOOK(unsigned, sleep, unsigned seconds) {
  int64_t left = 0;
  return with_errno(sleep_for(seconds, 0, 0, &left)), left / BILLION;
}

/* A wait that something else may end is a real one, and oled-rtl is told of it. A wait for nothing is a sleep. */
#define WAITS(count, has_limit, seconds, ns, whole, limited) \
  if (!(has_limit) || ((seconds) == 0 && (ns) == 0)) return whole; \
  if (!(count)) return with_errno(sleep_for(seconds, ns, 0, NULL)); \
  ASK(WAIT, seconds, ns); \
  int ready = limited; \
  return ASK(WOKE, !ready), ready

/* Waits for as long as oled-rtl says, again and again, so that it can cut the wait short. 0 is a time-out. */
enum { SEMAPHORE, POLL_LIST, EPOLL };
#define IN_SLICES(awaited, place, count, call) ({ \
  int64_t slice, outcome; \
  do slice = ASK(SLICE, awaited, place, count); \
  while (!(outcome = slice < 0 ? with_errno(slice) : call) && slice > 0); \
  outcome; })

HOOK(int, epoll_pwait, int fd, void *to, int most, int ms, void *mask) {
  WAITS(1, ms > 0, ms / 1000, ms % 1000 * 1000000, with_urgent(to, REAL(epoll_pwait)(fd, to, most, ms, mask)),
        IN_SLICES(EPOLL, fd, 0, with_urgent(to, REAL(epoll_pwait)(fd, to, most, (slice + 999999) / 1000000, mask))));
}
HOOK(int, epoll_wait, int fd, void *to, int most, int ms) { return hook_epoll_pwait(fd, to, most, ms, NULL); }
HOOK(int, socketpair, int family, int kind, int protocol, int *ends) {
  return REAL(socketpair)(family, kind, protocol, ends) ?: (ASK(INNER, inode(ends[0]), inode(ends[1])), 0);
}

/* Timers are real ones too, and no sleep jumps past them. */
static int64_t set_timer(const char *kind, int64_t seconds, int64_t ns, int flags) {
  return ask(TIMER, kind, (int64_t[4]){ seconds, ns, flags & TIMER_ABSTIME });
}
HOOK(unsigned, alarm, unsigned seconds) { return set_timer("alarm", seconds, 0, 0), REAL(alarm)(seconds); }

static int64_t really_in(int64_t ns) {
  struct timespec real;
  KERNEL(SYS_clock_gettime, CLOCK_MONOTONIC, &real);
  return (int64_t)real.tv_sec * BILLION + real.tv_nsec + ns;
}

/* Begins a wait until a deadline, which is in chip time. Returns the time that is left. */
#define WAIT_UNTIL(deadline) ASK(WAIT, (deadline)->tv_sec, (deadline)->tv_nsec, TIMER_ABSTIME)

#define NAMED(plain, time64) plain
#define Seconds time_t
#define Timespec struct timespec
#define Timeval struct timeval
#include "timed-calls.c"

#if HAS_TIME64_NAMES
struct timespec64 { int64_t tv_sec; int32_t tv_nsec, padding; };
struct timeval64 { int64_t tv_sec, tv_usec; };
#define NAMED(plain, time64) time64
#define Seconds int64_t
#define Timespec struct timespec64
#define Timeval struct timeval64
#include "timed-calls.c"
#endif

HOOK(int, poll, void *fds, nfds_t count, int ms) {
  return hook_ppoll(fds, count, ms < 0 ? NULL : (struct timespec[]){ split(ms * 1000000LL) }, NULL);
}
HOOK(int, __poll_chk, void *fds, nfds_t count, int ms, size_t room) { return hook_poll(fds, count, ms); }
