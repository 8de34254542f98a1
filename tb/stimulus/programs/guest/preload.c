/*
 * Preloaded into a program by `oled-rtl exec`. It hands calls on devices, clocks and sleeps to oled-rtl over a socket,
 * and does as it is told. It knows no device: those are in ../devices/.
 */
#define _GNU_SOURCE
/* The plain names take the processor's own sizes, whatever this compiler prefers. */
#undef _TIME_BITS
#undef _FILE_OFFSET_BITS
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <link.h>
#include <linux/futex.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <threads.h>
#include <unistd.h>

/* The answer that leaves a call to the C library. */
#define PASS (-ENOSYS)
#define BILLION 1000000000
#define ADDRESS(pointer) ((int64_t)(uintptr_t)(pointer))
/* Such a processor has a second name for each call that takes a time, for programs whose time_t has 64 bits. */
#define HAS_TIME64_NAMES (__TIMESIZE == 32)

/* A hook has another name in C, so that it need not agree with every version of the headers. */
#define HOOKED(name) hook_##name
#define QUOTED(name) #name
#define HOOK(type, name, ...) \
  type HOOKED(name)(__VA_ARGS__) __asm__(QUOTED(name)); \
  type HOOKED(name)(__VA_ARGS__)
#define CALL(name) HOOKED(name)
#define REAL(name) ({ static __typeof__(HOOKED(name)) *real; real ? real : (real = look_up(RTLD_NEXT, QUOTED(name))); })

long hook_syscall(long number, long a, long b, long c, long d, long e, long f) __asm__("syscall");
#define KERNEL(...) ((long (*)(long, ...))REAL(syscall))(__VA_ARGS__)

#include "symbols.c"
#include "socket.c"
#include "posts.c"
#include "urgent.c"
#include "descriptors.c"
#include "paths.c"
#include "time.c"
#include "syscall.c"
#include "children.c"
#include "pins.c"
#include "wiring-pi.c"
#include "bcm2835.c"
#include "linked-in.c"

/* As the run ends, this signal comes before SIGTERM. The others are the C++ library's cout and its flush. */
static void flush_output(int signal) {
  extern char _ZSt4cout[] __attribute__((weak));
  extern void _ZNSo5flushEv(void *) __attribute__((weak));
  if (ftrylockfile(stdout)) return;
  if (_ZNSo5flushEv && _ZSt4cout && *(void **)_ZSt4cout) _ZNSo5flushEv(_ZSt4cout);
  fflush(stdout), funlockfile(stdout);
}

__attribute__((constructor)) static void start(void) {
  pthread_atfork(NULL, NULL, forget_spares);
  sigaction(SIGURG, &(struct sigaction){ .sa_handler = flush_output, .sa_flags = SA_RESTART }, NULL);
  ASK(START, 0);
  replace_linked_in();
}
