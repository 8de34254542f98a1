/*
 * Preloaded into a program by `oled-rtl exec`. It hands calls on devices, clocks and sleeps to oled-rtl over a socket,
 * and does as it is told. It knows no device: those are in ../devices/, and the messages are in ../connection.ts.
 * A device's descriptor is a connection of its own, so dup, fork, exec and close need no help.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <unistd.h>

enum { START, ATTACH, OPEN, FIND, LIST, RESOLVE, READ, WRITE, IOCTL, CLOCK, SLEEP, WAIT, WOKE };
enum { RETURN, PEEK, POKE, NEW_FILE };
struct call { uint32_t kind, process, thread, length; int64_t arguments[3]; };
struct order { uint32_t kind, length; int64_t value; };

/* The answer that leaves a call to the C library. */
#define PASS (-ENOSYS)
#define BILLION 1000000000
#define ADDRESS(pointer) ((int64_t)(uintptr_t)(pointer))

/* A hook has another name in C, so that it need not agree with every version of the headers. */
#define HOOK(type, name, ...) \
  type hook_##name(__VA_ARGS__) __asm__(#name); \
  type hook_##name(__VA_ARGS__)
#define REAL(name) ({ static __typeof__(hook_##name) *real; real ? real : (real = dlsym(RTLD_NEXT, #name)); })

/* ---- The socket ---- */

static struct sockaddr_un server = { AF_UNIX };
/* Idle connections, as the descriptor plus 1. A call takes one, so threads and signal handlers never share. */
static int spares[16];

/* Which of our connections a descriptor is, or 0. */
static int64_t identity(int fd) {
  struct sockaddr_un peer = { 0 };
  struct statx status;
  int saved = errno;
  int is_ours = !getpeername(fd, (void *)&peer, &(socklen_t){ sizeof peer }) && *server.sun_path &&
                !memcmp(&peer, &server, sizeof peer) && !syscall(SYS_statx, fd, "", AT_EMPTY_PATH, STATX_INO, &status);
  errno = saved;
  return is_ours ? status.stx_ino : 0;
}

static int dial(void) {
  if (!*server.sun_path) strncpy(server.sun_path, getenv("OLED_RTL_SOCKET") ?: "", sizeof server.sun_path - 1);
  int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  if (fd < 0) return -errno;
  /* Without oled-rtl the program would go on to real devices. */
  if (TEMP_FAILURE_RETRY(connect(fd, (void *)&server, sizeof server))) raise(SIGKILL);
  return fd;
}

/* A bad pointer fails here as it does in the kernel, with EFAULT. */
static int move(int fd, void *bytes, size_t left, int sends) {
  while (left > 0) {
    ssize_t done = TEMP_FAILURE_RETRY(sends ? send(fd, bytes, left, MSG_NOSIGNAL) : recv(fd, bytes, left, 0));
    if (done <= 0) return done < 0 && errno == EFAULT ? -EFAULT : raise(SIGKILL);
    bytes = (char *)bytes + done, left -= done;
  }
  return 0;
}

/* Makes a call, and obeys orders until it returns. `*fd` becomes -1 if the talk breaks off. */
static int64_t converse(int *fd, int kind, int64_t a, int64_t b, int64_t c, const char *path) {
  struct call call = { kind, getpid(), syscall(SYS_gettid), strnlen(path, PATH_MAX), { a, b, c } };
  int fault = move(*fd, &call, sizeof call, 1) ?: move(*fd, (void *)path, call.length, 1);
  if (kind == SLEEP && syscall(SYS_ppoll, &(struct pollfd){ *fd, POLLIN }, 1, NULL, NULL, 0) < 0) fault = -EINTR;
  for (struct order order; !fault && !(fault = move(*fd, &order, sizeof order, 0));) {
    if (order.kind == RETURN) return order.value;
    if (order.kind == NEW_FILE) {
      int file = dial();
      int64_t made[] = { file, identity(file) };
      if (file >= 0) converse(&file, ATTACH, made[1], 0, 0, "");
      fcntl(file, F_SETFD, order.value & O_CLOEXEC ? FD_CLOEXEC : 0);
      fcntl(file, F_SETFL, (int)order.value & O_NONBLOCK);
      fault = move(*fd, made, sizeof made, 1);
    } else fault = move(*fd, (void *)(uintptr_t)order.value, order.length, order.kind == PEEK);
  }
  close(*fd), *fd = -1;
  return fault;
}

/* Returns a result, or an error's number negated. */
static int64_t ask(int kind, int64_t a, int64_t b, int64_t c, const char *path) {
  int saved = errno, fd = -1;
  /* The program may have closed a spare, and used its number again. */
  for (int at = 0; at < 16 && fd < 0; at++) {
    fd = __atomic_exchange_n(&spares[at], 0, __ATOMIC_SEQ_CST) - 1;
    if (fd >= 0 && !identity(fd)) fd = -1;
  }
  if (fd < 0 && (fd = dial()) >= 0) {
    int out_of_the_way = fcntl(fd, F_DUPFD_CLOEXEC, 900);
    if (out_of_the_way >= 0) close(fd), fd = out_of_the_way;
  }
  int64_t result = fd < 0 ? fd : converse(&fd, kind, a, b, c, path);
  for (int at = 0; at < 16 && fd >= 0; at++) if (__sync_bool_compare_and_swap(&spares[at], 0, fd + 1)) fd = -1;
  if (fd >= 0) close(fd);
  errno = saved;
  return result;
}

static long with_errno(int64_t result) { return result < 0 ? (errno = -result, -1) : result; }

static void forget_spares(void) {
  for (int at = 0; at < 16; spares[at++] = 0) if (identity(spares[at] - 1)) close(spares[at] - 1);
}

__attribute__((constructor)) static void start(void) {
  pthread_atfork(NULL, NULL, forget_spares);
  ask(START, 0, 0, 0, "");
}

/* ---- Paths ---- */

/* Asks about any path but an ordinary file's or folder's. oled-rtl may name another in its place, in `other`. */
static int64_t ask_about(int kind, int folder, const char **path, char *other, int flags) {
  struct statx status;
  int saved = errno;
  int fault = syscall(SYS_statx, folder, *path, AT_SYMLINK_NOFOLLOW, STATX_TYPE, &status) ? errno : 0;
  errno = saved;
  if (fault == EFAULT || !**path) return PASS;
  int is_ordinary = !fault && (S_ISREG(status.stx_mode) || S_ISDIR(status.stx_mode));
  if (is_ordinary && kind != LIST && !strstr(*path, "sys/") && !strstr(*path, "proc/")) return PASS;
  *other = 0;
  int64_t result = ask(kind, folder, ADDRESS(other), flags, *path);
  if (*other) *path = other;
  return result;
}

#define OPENS(name, folder, arguments, ...) \
  HOOK(int, name, __VA_ARGS__) { \
    char other[PATH_MAX]; \
    int64_t result = ask_about(OPEN, folder, &path, other, flags); \
    return result == PASS ? REAL(name) arguments : with_errno(result); \
  }
#define FINDS(type, name, kind, folder, arguments, ...) \
  HOOK(type, name, __VA_ARGS__) { \
    char other[PATH_MAX]; \
    ask_about(kind, folder, &path, other, 0); \
    return REAL(name) arguments; \
  }

/* ---- Descriptors ---- */

#define ON_DEVICE(kind, a, b, otherwise) \
  int64_t file = identity(fd), result = file ? ask(kind, file, a, b, "") : PASS; \
  return result == PASS ? otherwise : with_errno(result)

HOOK(ssize_t, read, int fd, void *to, size_t count) { ON_DEVICE(READ, ADDRESS(to), count, REAL(read)(fd, to, count)); }
HOOK(ssize_t, __read_chk, int fd, void *to, size_t count, size_t room) {
  return count > room ? REAL(__read_chk)(fd, to, count, room) : hook_read(fd, to, count);
}
HOOK(ssize_t, write, int fd, const void *from, size_t count) {
  ON_DEVICE(WRITE, ADDRESS(from), count, REAL(write)(fd, from, count));
}
HOOK(int, ioctl, int fd, unsigned long request, void *argument) {
  ON_DEVICE(IOCTL, ADDRESS(argument), (uint32_t)request, REAL(ioctl)(fd, request, argument));
}

/* The C library's own streams would go round the hooks. */
static ssize_t read_stream(void *fd, char *to, size_t count) {
  return hook_read((intptr_t)fd, to, count > 4096 ? 4096 : count);
}
static ssize_t write_stream(void *fd, const char *from, size_t count) {
  return hook_write((intptr_t)fd, from, count) < 0 ? 0 : count;
}
static int seek_stream(void *fd, off64_t *offset, int whence) { return with_errno(-ESPIPE); }
static int close_stream(void *fd) { return close((intptr_t)fd); }

HOOK(FILE *, fdopen, int fd, const char *mode) {
  if (!identity(fd)) return REAL(fdopen)(fd, mode);
  cookie_io_functions_t functions = { read_stream, write_stream, seek_stream, close_stream };
  FILE *stream = fopencookie((void *)(intptr_t)fd, mode, functions);
  if (stream) stream->_fileno = fd;
  return stream;
}

static int flags_for(const char *mode) {
  return (strchr(mode, '+') ? O_RDWR : *mode == 'r' ? O_RDONLY : O_WRONLY) | (strchr(mode, 'e') ? O_CLOEXEC : 0);
}

/* Each of these has a twin for 64-bit offsets. Those with __x are from before glibc 2.33. */
#define PATH_HOOKS(N) \
  OPENS(open##N, AT_FDCWD, (path, flags, mode), const char *path, int flags, int mode) \
  OPENS(__open##N##_2, AT_FDCWD, (path, flags), const char *path, int flags) \
  OPENS(openat##N, at, (at, path, flags, mode), int at, const char *path, int flags, int mode) \
  OPENS(__openat##N##_2, at, (at, path, flags), int at, const char *path, int flags) \
  HOOK(int, creat##N, const char *path, int mode) { return hook_open##N(path, O_CREAT | O_WRONLY | O_TRUNC, mode); } \
  HOOK(FILE *, fopen##N, const char *path, const char *mode) { \
    char other[PATH_MAX]; \
    int64_t fd = ask_about(OPEN, AT_FDCWD, &path, other, flags_for(mode)); \
    return fd == PASS ? REAL(fopen##N)(path, mode) : with_errno(fd) < 0 ? NULL : hook_fdopen(fd, mode); \
  } \
  HOOK(FILE *, freopen##N, const char *path, const char *mode, FILE *stream) { \
    char other[PATH_MAX]; \
    int64_t fd = ask_about(OPEN, AT_FDCWD, &path, other, flags_for(mode)); \
    if (fd == PASS) return REAL(freopen##N)(path, mode, stream); \
    if (with_errno(fd) < 0) return NULL; \
    if ((stream = REAL(freopen##N)("/dev/null", mode, stream))) dup2(fd, fileno(stream)); \
    return close(fd), stream; \
  } \
  FINDS(int, stat##N, FIND, AT_FDCWD, (path, to), const char *path, void *to) \
  FINDS(int, lstat##N, FIND, AT_FDCWD, (path, to), const char *path, void *to) \
  FINDS(int, fstatat##N, FIND, at, (at, path, to, flags), int at, const char *path, void *to, int flags) \
  FINDS(int, __xstat##N, FIND, AT_FDCWD, (version, path, to), int version, const char *path, void *to) \
  FINDS(int, __lxstat##N, FIND, AT_FDCWD, (version, path, to), int version, const char *path, void *to) \
  FINDS(int, scandir##N, LIST, AT_FDCWD, (path, to, keep, sort), const char *path, void *to, void *keep, void *sort) \
  HOOK(int, fstat##N, int fd, void *to) { return identity(fd) ? hook_stat##N("/dev/null", to) : REAL(fstat##N)(fd, to); }
PATH_HOOKS()
PATH_HOOKS(64)
FINDS(int, statx, FIND, at, (at, path, flags, mask, to), int at, const char *path, int flags, int mask, void *to)
FINDS(int, access, FIND, AT_FDCWD, (path, mode), const char *path, int mode)
FINDS(int, eaccess, FIND, AT_FDCWD, (path, mode), const char *path, int mode)
FINDS(int, euidaccess, FIND, AT_FDCWD, (path, mode), const char *path, int mode)
FINDS(int, faccessat, FIND, at, (at, path, mode, flags), int at, const char *path, int mode, int flags)
FINDS(void *, opendir, LIST, AT_FDCWD, (path), const char *path)

HOOK(char *, realpath, const char *path, char *to) {
  char other[PATH_MAX];
  if (ask_about(RESOLVE, AT_FDCWD, &path, other, 0) == 0) return to ? strcpy(to, path) : strdup(path);
  char *found = canonicalize_file_name(path);
  if (!found || !to) return found;
  return strcpy(to, found), free(found), to;
}
HOOK(char *, __realpath_chk, const char *path, char *to, size_t room) { return hook_realpath(path, to); }

/* ---- Time ---- */

static struct timespec split(int64_t ns) { return (struct timespec){ ns / BILLION, ns % BILLION }; }
static int64_t now(int clock) { return ask(CLOCK, clock, 0, 0, ""); }

HOOK(int, clock_gettime, int clock, struct timespec *to) {
  int64_t ns = now(clock);
  return ns < 0 ? syscall(SYS_clock_gettime, clock, to) : (*to = split(ns), 0);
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
#define WAITS(count, has_limit, seconds, ns, call) \
  if (!(has_limit) || ((seconds) == 0 && (ns) == 0)) return call; \
  if (!(count)) return hook_nanosleep(&(struct timespec){ seconds, ns }, NULL); \
  ask(WAIT, seconds, ns, 0, ""); \
  int ready = call; \
  return ask(WOKE, !ready, 0, 0, ""), ready
#define WAITS_MS(count, call) WAITS(count, ms > 0, ms / 1000, ms % 1000 * 1000000, call)

HOOK(int, poll, void *fds, nfds_t count, int ms) { WAITS_MS(count, REAL(poll)(fds, count, ms)); }
HOOK(int, epoll_wait, int fd, void *to, int most, int ms) { WAITS_MS(1, REAL(epoll_wait)(fd, to, most, ms)); }
HOOK(int, epoll_pwait, int fd, void *to, int most, int ms, void *mask) {
  WAITS_MS(1, REAL(epoll_pwait)(fd, to, most, ms, mask));
}
HOOK(int, ppoll, void *fds, nfds_t count, struct timespec *time, void *mask) {
  WAITS(count || mask, time, time->tv_sec, time->tv_nsec, REAL(ppoll)(fds, count, time, mask));
}
HOOK(int, select, int count, void *in, void *out, void *odd, struct timeval *time) {
  WAITS(count && (in || out || odd), time, time->tv_sec + time->tv_usec / 1000000, time->tv_usec % 1000000 * 1000,
        REAL(select)(count, in, out, odd, time));
}
HOOK(int, pselect, int count, void *in, void *out, void *odd, struct timespec *time, void *mask) {
  WAITS(count || mask, time, time->tv_sec, time->tv_nsec, REAL(pselect)(count, in, out, odd, time, mask));
}

/* The program's deadline is in chip time, and the kernel's must be in real time. */
static struct timespec real_deadline(const struct timespec *deadline) {
  struct timespec real, left = split(ask(WAIT, deadline->tv_sec, deadline->tv_nsec, TIMER_ABSTIME, ""));
  syscall(SYS_clock_gettime, CLOCK_MONOTONIC, &real);
  return split((int64_t)(real.tv_sec + left.tv_sec) * BILLION + real.tv_nsec + left.tv_nsec);
}

HOOK(int, sem_clockwait, void *semaphore, int clock, const struct timespec *deadline) {
  struct timespec real = real_deadline(deadline);
  int result = REAL(sem_clockwait)(semaphore, CLOCK_MONOTONIC, &real);
  return ask(WOKE, result && errno == ETIMEDOUT, 0, 0, ""), result;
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
