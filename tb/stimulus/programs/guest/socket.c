/* The way to oled-rtl. The messages are those of ../connection.ts. */

enum {
  START, ATTACH, OPEN, FIND, LIST, RESOLVE, READ, WRITE, IOCTL, SEEK, CLOCK, SLEEP, WAIT, WOKE, TIMER, SLICE, INNER, RUN
};
enum { RETURN, PEEK, POKE, NEW_FILE };
struct call { uint32_t kind, process, thread, length; int64_t arguments[4]; };
struct order { uint32_t kind, length; int64_t value; };

static struct sockaddr_un server = { AF_UNIX };
static char preload[sizeof server + 16];
/* Idle connections, as the descriptor plus 1. A call takes one, so threads and signal handlers never share. */
static int spares[16];

static int64_t inode(int fd) {
  struct statx status;
  return KERNEL(SYS_statx, fd, "", AT_EMPTY_PATH, STATX_INO, &status) ? 0 : status.stx_ino;
}

/* Which of our connections a descriptor is, or 0. */
static int64_t identity(int fd) {
  struct sockaddr_un peer = { 0 };
  int saved = errno;
  int is_connected = !getpeername(fd, (void *)&peer, &(socklen_t){ sizeof peer }) && *server.sun_path &&
                     !memcmp(&peer, &server, sizeof peer);
  errno = saved;
  return is_connected ? inode(fd) : 0;
}

/* The socket is named after this library. */
static int dial(void) {
  if (!*server.sun_path) {
    snprintf(preload, sizeof preload, "LD_PRELOAD=%s", this_library().dli_fname);
    snprintf(server.sun_path, sizeof server.sun_path, "%s.socket", this_library().dli_fname);
  }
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

static int next_order(int fd, struct order *order, int hears_signals) {
  if (hears_signals && KERNEL(SYS_ppoll, &(struct pollfd){ fd, POLLIN }, 1, NULL, NULL, 0) < 0) return -EINTR;
  return move(fd, order, sizeof *order, 0);
}

/* Makes a call, and obeys orders until it returns. `*fd` becomes -1 if the talk breaks off. */
static int64_t converse(int *fd, int kind, const char *path, const int64_t with[4]) {
  struct call call = { kind, getpid(), KERNEL(SYS_gettid), strnlen(path, PATH_MAX) };
  memcpy(call.arguments, with, sizeof call.arguments);
  int fault = move(*fd, &call, sizeof call, 1) ?: move(*fd, (void *)path, call.length, 1);
  for (struct order order; !fault && !(fault = next_order(*fd, &order, kind == SLEEP || kind == SLICE));) {
    if (order.kind == RETURN) return order.value;
    if (order.kind == NEW_FILE) {
      int file = dial();
      int64_t made[] = { file, identity(file) };
      if (file >= 0) converse(&file, ATTACH, "", (int64_t[4]){ made[1] });
      fcntl(file, F_SETFD, order.value & O_CLOEXEC ? FD_CLOEXEC : 0);
      fcntl(file, F_SETFL, (int)order.value & O_NONBLOCK);
      setsockopt(file, SOL_SOCKET, SO_OOBINLINE, &(int){ order.value >> 32 }, sizeof(int));
      fault = move(*fd, made, sizeof made, 1);
    } else fault = move(*fd, (void *)(uintptr_t)order.value, order.length, order.kind == PEEK);
  }
  close(*fd), *fd = -1;
  return fault;
}

/* Returns a result, or an error's number negated. */
static int64_t ask(int kind, const char *path, const int64_t with[4]) {
  int saved = errno, fd = -1;
  /* The program may have closed a spare, and used its number again. */
  for (int at = 0; at < 16 && fd < 0; at++) {
    fd = __atomic_exchange_n(&spares[at], 0, __ATOMIC_SEQ_CST) - 1;
    if (fd >= 0 && !identity(fd)) fd = -1;
  }
  if (fd < 0 && (fd = dial()) >= 0) {
    int out_of_the_way = fcntl(fd, F_DUPFD_CLOEXEC, 900);
    if (out_of_the_way >= 0) close(fd), fd = out_of_the_way;
    converse(&fd, INNER, "", (int64_t[4]){ inode(fd) });
  }
  int64_t result = fd < 0 ? fd : converse(&fd, kind, path, with);
  for (int at = 0; at < 16 && fd >= 0; at++) if (__sync_bool_compare_and_swap(&spares[at], 0, fd + 1)) fd = -1;
  if (fd >= 0) close(fd);
  errno = saved;
  return result;
}

#define ASK(kind, ...) ask(kind, "", (int64_t[4]){ __VA_ARGS__ })

static long with_errno(int64_t result) { return result < 0 ? (errno = -result, -1) : result; }

static void forget_spares(void) {
  for (int at = 0; at < 16; spares[at++] = 0) if (identity(spares[at] - 1)) close(spares[at] - 1);
}
