/* so1602a. Leaves "abcdefgh", each letter by a call that goes round the usual ones. It is built for 32-bit ARM too. */
#include "check.h"
#include <dlfcn.h>
#include <glob.h>
#include <linux/i2c-dev.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <sys/select.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <threads.h>

static int64_t ns_of(struct timespec time) { return time.tv_sec * 1000000000LL + time.tv_nsec; }
static struct timespec in_ms(int ms) {
  struct timespec time;
  clock_gettime(CLOCK_REALTIME, &time);
  int64_t ns = ns_of(time) + ms * 1000000LL;
  return (struct timespec){ ns / 1000000000, ns % 1000000000 };
}
/* A call that kept real time would take no chip time, or far more. */
#define TAKES_2_MS(call) ({ \
  struct timespec start = in_ms(0), deadline = in_ms(2), pause = { 0, 2000000 }; \
  call; \
  int64_t ns = ns_of(in_ms(0)) - ns_of(start); \
  CHECK(ns >= 2000000 && ns < 2100000); })

static void check_time(void) {
  sem_t never;
  cnd_t signal;
  mtx_t lock;
  sem_init(&never, 0, 0), cnd_init(&signal), mtx_init(&lock, mtx_plain), mtx_lock(&lock);
  sleep(3);
  TAKES_2_MS(nanosleep(&pause, NULL));
  TAKES_2_MS(thrd_sleep(&pause, NULL));
  TAKES_2_MS(clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &deadline, NULL));
  TAKES_2_MS(syscall(SYS_nanosleep, (long[]){ 0, 2000000 }, NULL));
  TAKES_2_MS(ppoll(NULL, 0, &pause, NULL));
  TAKES_2_MS(select(0, NULL, NULL, NULL, &(struct timeval){ 0, 2000 }));
  TAKES_2_MS(FAILS(sem_timedwait(&never, &deadline), ETIMEDOUT));
  TAKES_2_MS(CHECK(cnd_timedwait(&signal, &lock, &deadline) == thrd_timedout));
  struct timespec utc;
  struct timeval day;
  long raw[2];
  CHECK(timespec_get(&utc, TIME_UTC) && !gettimeofday(&day, NULL) && !syscall(SYS_clock_gettime, CLOCK_REALTIME, raw));
  time_t seconds[] = { utc.tv_sec, day.tv_sec, raw[0], time(NULL) };
  for (int at = 0; at < 4; at++) CHECK(in_ms(0).tv_sec - seconds[at] <= 1);
}

int main(void) {
  glob_t found;
  struct stat status;
  CHECK(!glob("/dev/i2c-*", 0, NULL, &found) && found.gl_pathc == 1 && !stat(found.gl_pathv[0], &status));
  int fd = syscall(SYS_openat, AT_FDCWD, found.gl_pathv[0], O_RDWR);
  CHECK(!fstat(fd, &status) && S_ISCHR(status.st_mode));
  CHECK(!ioctl(fd, I2C_SLAVE, 0x50) && syscall(SYS_write, fd, "", 1) == -1 && errno == EREMOTEIO);
  CHECK(!syscall(SYS_ioctl, fd, I2C_SLAVE, 0x3c) && syscall(SYS_write, fd, "\x00\x0c", 2) == 2);

  /* Each buffer is a transfer of its own, and the offset means nothing. */
  CHECK(writev(fd, (struct iovec[]){ { "@a", 2 }, { "@b", 2 } }, 2) == 4 && pwrite(fd, "@c", 2, 9) == 2);
  CHECK(dprintf(fd, "@%c", 'd') == 2 && dprintf(fd, "@e") == 2);
  ssize_t (*by_handle)(int, const void *, size_t) = dlsym(dlopen("libc.so.6", RTLD_NOW), "write");
  CHECK(by_handle(fd, "@f", 2) == 2 && by_handle(fd, "@gh", 3) == 3);
  CHECK(dlsym(RTLD_NEXT, "write") == by_handle && !dlsym(dlopen("libc.so.6", RTLD_NOW), "digitalWrite") && dlerror());

  char heard[4];
  CHECK(write(fd, "\x80\x80\x40", 3) == 3 && pread(fd, heard, 2, 0) == 2 && heard[1] == 'a');
  CHECK(readv(fd, (struct iovec[]){ { heard, 1 }, { heard + 1, 2 } }, 2) == 3 && !memcmp(heard, "bcd", 3));
  FAILS(lseek(fd, 0, SEEK_SET), ESPIPE);
  FAILS(pread(open("/dev/spidev0.0", O_RDWR), heard, 1, 0), ESPIPE);
  check_time();
}
