/*
 * Preloaded into a program by `oled-rtl exec`. It hands calls on devices, clocks and sleeps to oled-rtl over a socket,
 * and does as it is told. It knows no device: those are in ../devices/.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/futex.h>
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

/* The answer that leaves a call to the C library. */
#define PASS (-ENOSYS)
#define BILLION 1000000000
#define ADDRESS(pointer) ((int64_t)(uintptr_t)(pointer))

/* A hook has another name in C, so that it need not agree with every version of the headers. */
#define HOOK(type, name, ...) \
  type hook_##name(__VA_ARGS__) __asm__(#name); \
  type hook_##name(__VA_ARGS__)
#define REAL(name) ({ static __typeof__(hook_##name) *real; real ? real : (real = dlsym(RTLD_NEXT, #name)); })

long hook_syscall(long number, long a, long b, long c, long d, long e, long f) __asm__("syscall");
#define KERNEL(...) ((long (*)(long, ...))REAL(syscall))(__VA_ARGS__)

#include "socket.c"
#include "files.c"
#include "time.c"
#include "children.c"
