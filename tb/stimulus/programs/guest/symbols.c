/* Finding functions by name, for the hooks, and for a program that asks a handle of a library as ctypes does. */

/* The C library's dlsym, whose version is that of the processor's first glibc, or of its move into libc. */
static void *(*real_dlsym(void))(void *, const char *) {
  static const char *const versions[] = { "GLIBC_2.34", "GLIBC_2.2.5", "GLIBC_2.17", "GLIBC_2.4", "GLIBC_2.0" };
  static void *found;
  for (int at = 0; !found && at < 5; at++) found = dlvsym(RTLD_NEXT, "dlsym", versions[at]);
  return found;
}
#define look_up(handle, name) real_dlsym()(handle, name)

static Dl_info this_library(void) {
  Dl_info self = { 0 };
  return dladdr(real_dlsym, &self), self;
}

static int is_ours(void *address) {
  Dl_info place;
  return dladdr(address, &place) && place.dli_fbase == this_library().dli_fbase;
}

static void *defined_in(const char *library, const char *name) {
  void *handle = dlopen(library, RTLD_LAZY | RTLD_NOLOAD), *found = handle ? look_up(handle, name) : NULL;
  if (handle) dlclose(handle);
  return dlerror(), found;
}

static void *our_hook(const char *name) {
  void *found = defined_in(this_library().dli_fname, name);
  return is_ours(found) ? found : NULL;
}

/* Another library's, even one that was loaded for a module's use alone. */
static void *other_definition(const char *name) {
  for (struct link_map *library = _r_debug.r_map; library; library = library->l_next) {
    void *found = *library->l_name ? defined_in(library->l_name, name) : NULL;
    if (found && !is_ours(found)) return found;
  }
  return NULL;
}

/*
 * A hook stands for a function of the Pi's libraries, or for the one that it would call next. So another preloaded
 * library still finds the C library's own.
 */
static __attribute__((noinline)) void *through_handle(void *handle, const char *name) {
  void *hook = our_hook(name);
  void *pi_call = hook ? look_up(handle, "wiringPiSetup") ?: look_up(handle, "bcm2835_init") : NULL;
  void *next = hook ? look_up(RTLD_NEXT, name) : NULL;
  /* This comes last, as dlerror tells of it. */
  void *found = look_up(handle, name);
  return found && (found == next || (pi_call && !is_ours(pi_call))) ? hook : found;
}

/* The last call must be a jump, as what RTLD_NEXT means depends on who calls. */
HOOK(void *, dlsym, void *handle, const char *name) {
  if (handle != RTLD_NEXT && handle != RTLD_DEFAULT) return through_handle(handle, name);
  return look_up(handle, name);
}
