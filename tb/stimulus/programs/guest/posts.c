/* A call that oled-rtl has answered before, and knows the answer to, is only noted in a shared file: ../posts.ts. */

enum { MOST_KNOWN = 1024, RING_LENGTH = 32768 };
struct known_call { int64_t file; uint32_t request, length, configuration; int32_t result; char bytes[64]; };
static struct posts {
  uint32_t posted, lock;
  /* oled-rtl writes these. */
  volatile uint32_t limit, configuration, known_count, padding;
  struct known_call known[MOST_KNOWN];
  uint16_t ring[RING_LENGTH];
} *posts;

static struct posts *map_posts(void) {
  char path[sizeof server.sun_path];
  snprintf(path, sizeof path, "%s.posts", this_library().dli_fname);
  int saved = errno, fd = KERNEL(SYS_openat, AT_FDCWD, path, O_RDWR | O_CLOEXEC);
  void *shared = mmap(NULL, sizeof *posts, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
  close(fd), errno = saved;
  return shared == MAP_FAILED ? NULL : shared;
}

/* The request of a write is 0. Returns the call's result, or PASS if it must be asked after all. */
static int64_t post(int64_t file, uint32_t request, const void *bytes, size_t length) {
  if ((!posts && !(posts = map_posts())) || (uintptr_t)bytes < 4096) return PASS;
  for (int at = __atomic_load_n(&posts->known_count, __ATOMIC_ACQUIRE); at-- > 0;) {
    struct known_call *call = &posts->known[at];
    if (call->file != file || call->request != request || call->length != length) continue;
    if (memcmp(call->bytes, bytes, length)) continue;
    if (call->configuration != posts->configuration || __sync_lock_test_and_set(&posts->lock, 1)) break;
    uint32_t next = posts->posted;
    int has_room = (int32_t)(posts->limit - next) > 0;
    if (has_room) posts->ring[next % RING_LENGTH] = at, __atomic_store_n(&posts->posted, next + 1, __ATOMIC_RELEASE);
    __sync_lock_release(&posts->lock);
    return has_room ? call->result : PASS;
  }
  return PASS;
}
