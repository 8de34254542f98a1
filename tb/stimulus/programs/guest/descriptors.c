/* Calls on descriptors. A device's is a connection of its own, so dup, fork and close need no hook. */

/* In place of an offset. */
#define HERE (-1)

/* Each of these takes a descriptor's identity, and returns PASS for 0. */
static int64_t transfer(int kind, int64_t file, const void *bytes, size_t count, int64_t offset) {
  int64_t result = file && kind == WRITE && offset == HERE ? post(file, 0, bytes, count) : PASS;
  return file && result == PASS ? ASK(kind, file, ADDRESS(bytes), count, offset) : result;
}

/* These drivers take one buffer at a time, so each is a transfer of its own. */
static int64_t transfer_each(int kind, int64_t file, const struct iovec *parts, int count, int64_t offset) {
  int64_t total = file ? 0 : PASS;
  for (int at = 0; file && at < count; at++) {
    size_t length = parts[at].iov_len;
    if (length == 0) continue;
    int64_t done = transfer(kind, file, parts[at].iov_base, length, offset == HERE ? HERE : offset + total);
    if (done < 0) return total ?: done;
    total += done;
    if (done < length) break;
  }
  return total;
}

static int64_t control(int64_t file, uint32_t request, const void *argument) {
  int64_t result = file && _IOC_SIZE(request) ? post(file, request, argument, _IOC_SIZE(request)) : PASS;
  return file && result == PASS ? ASK(IOCTL, file, ADDRESS(argument), request, sizeof argument) : result;
}

static int64_t seek(int64_t file, int64_t offset, int whence) { return file ? ASK(SEEK, file, offset, whence) : PASS; }

#define AFRESH(kind, call) (file && kind == READ ? forget_urgent(fd) : (void)0, call)
#define ON_DEVICE(type, name, call, arguments, ...) \
  HOOK(type, name, int fd, __VA_ARGS__) { \
    int64_t file = identity(fd), result = call; \
    return result == PASS ? REAL(name) arguments : with_errno(result); \
  }

ON_DEVICE(ssize_t, read, AFRESH(READ, transfer(READ, file, to, count, HERE)), (fd, to, count), void *to, size_t count)
ON_DEVICE(ssize_t, write, transfer(WRITE, file, from, count, HERE), (fd, from, count), const void *from, size_t count)
ON_DEVICE(ssize_t, readv, AFRESH(READ, transfer_each(READ, file, parts, count, HERE)), (fd, parts, count),
          void *parts, int count)
ON_DEVICE(ssize_t, writev, transfer_each(WRITE, file, parts, count, HERE), (fd, parts, count), void *parts, int count)
HOOK(ssize_t, __read_chk, int fd, void *to, size_t count, size_t room) {
  return count > room ? REAL(__read_chk)(fd, to, count, room) : hook_read(fd, to, count);
}

#define CONTROLS(name) \
  ON_DEVICE(int, name, control(file, request, argument), (fd, request, argument), unsigned long request, void *argument)
CONTROLS(ioctl)
#if HAS_TIME64_NAMES
CONTROLS(__ioctl_time64)
#endif

#define AT_OFFSET(name, how, kind, Count, Offset) \
  ON_DEVICE(ssize_t, name, at < 0 ? PASS : AFRESH(kind, how(kind, file, data, count, at)), (fd, data, count, at), \
            void *data, Count count, Offset at)
#define OFFSET_HOOKS(N) \
  AT_OFFSET(pread##N, transfer, READ, size_t, off##N##_t) \
  AT_OFFSET(pwrite##N, transfer, WRITE, size_t, off##N##_t) \
  AT_OFFSET(preadv##N, transfer_each, READ, int, off##N##_t) \
  AT_OFFSET(pwritev##N, transfer_each, WRITE, int, off##N##_t) \
  ON_DEVICE(off##N##_t, lseek##N, seek(file, offset, whence), (fd, offset, whence), off##N##_t offset, int whence) \
  HOOK(ssize_t, __pread##N##_chk, int fd, void *to, size_t count, off##N##_t at, size_t room) { \
    return count > room ? REAL(__pread##N##_chk)(fd, to, count, at, room) : hook_pread##N(fd, to, count, at); \
  }
OFFSET_HOOKS()
OFFSET_HOOKS(64)

/* The C library's own streams would go round the hooks. */
static ssize_t read_stream(void *fd, char *to, size_t count) {
  return hook_read((intptr_t)fd, to, count > 4096 ? 4096 : count);
}
static ssize_t write_stream(void *fd, const char *from, size_t count) {
  return hook_write((intptr_t)fd, from, count) < 0 ? 0 : count;
}
static int seek_stream(void *fd, off64_t *offset, int whence) {
  return (*offset = hook_lseek64((intptr_t)fd, *offset, whence)) < 0 ? -1 : 0;
}
static int close_stream(void *fd) { return close((intptr_t)fd); }

HOOK(FILE *, fdopen, int fd, const char *mode) {
  if (!identity(fd)) return REAL(fdopen)(fd, mode);
  cookie_io_functions_t functions = { read_stream, write_stream, seek_stream, close_stream };
  FILE *stream = fopencookie((void *)(intptr_t)fd, mode, functions);
  if (stream) stream->_fileno = fd;
  return stream;
}

HOOK(int, vdprintf, int fd, const char *format, va_list values) {
  if (!identity(fd)) return REAL(vdprintf)(fd, format, values);
  char *text;
  int length = vasprintf(&text, format, values);
  if (length >= 0) length = hook_write(fd, text, length), free(text);
  return length;
}
#define PRINTS(name, ...) \
  HOOK(int, name, __VA_ARGS__, const char *format, ...) { \
    va_list values; \
    va_start(values, format); \
    int length = hook_vdprintf(fd, format, values); \
    return va_end(values), length; \
  }
PRINTS(dprintf, int fd)
PRINTS(__dprintf_chk, int fd, int level)
