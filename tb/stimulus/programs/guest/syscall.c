/* Calls that a program makes by their numbers. An allocator may do so as it starts, so these allocate nothing. */

/* A 32-bit processor passes an offset in two words, and ARM's begin at an even one. */
#if __SIZEOF_LONG__ == 8
#define OFFSET d
#elif defined __arm__
#define OFFSET ((int64_t)f << 32 | (uint32_t)e)
#else
#define OFFSET ((int64_t)e << 32 | (uint32_t)d)
#endif

long hook_syscall(long number, long a, long b, long c, long d, long e, long f) {
  char other[PATH_MAX];
  const char *path = (void *)b;
  int64_t result = PASS;
  switch (number) {
    case SYS_read: result = transfer(READ, identity(a), (void *)b, c, HERE); break;
    case SYS_write: result = transfer(WRITE, identity(a), (void *)b, c, HERE); break;
    case SYS_readv: result = transfer_each(READ, identity(a), (void *)b, c, HERE); break;
    case SYS_writev: result = transfer_each(WRITE, identity(a), (void *)b, c, HERE); break;
    case SYS_pread64: result = transfer(READ, identity(a), (void *)b, c, OFFSET); break;
    case SYS_pwrite64: result = transfer(WRITE, identity(a), (void *)b, c, OFFSET); break;
    case SYS_lseek: result = seek(identity(a), b, c); break;
    case SYS_ioctl: result = control(identity(a), b, (void *)c); break;
    case SYS_openat: result = ask_about(OPEN, a, &path, other, c), b = (long)path; break;
    case SYS_statx: ask_about(FIND, a, &path, other, 0), b = (long)path; break;
#ifdef SYS_open
    case SYS_open: return hook_syscall(SYS_openat, AT_FDCWD, a, b, c, 0, 0);
#endif
    case SYS_clock_gettime: return hook_clock_gettime(a, (void *)b);
    case SYS_gettimeofday: return hook_gettimeofday((void *)a, (void *)b);
    case SYS_nanosleep: return hook_nanosleep((void *)a, (void *)b);
    case SYS_clock_nanosleep: return with_errno(-hook_clock_nanosleep(a, b, (void *)c, (void *)d));
    case SYS_futex: return futex(number, a, b, c, (void *)d, e, f);
#if HAS_TIME64_NAMES
    case SYS_clock_gettime64: return hook___clock_gettime64(a, (void *)b);
    case SYS_clock_nanosleep_time64: return with_errno(-hook___clock_nanosleep_time64(a, b, (void *)c, (void *)d));
    case SYS_futex_time64: return futex64(number, a, b, c, (void *)d, e, f);
#endif
  }
  return result == PASS ? KERNEL(number, a, b, c, d, e, f) : with_errno(result);
}
