/*
 * bcm2835 is installed as a static library, so a program holds its own copy, which no preloaded name replaces. Each of
 * those functions is found in the program's symbols, and is made to begin with a jump to ours.
 */
#ifdef __x86_64__

/* movabs $target, %rax; jmp *%rax */
struct __attribute__((packed)) jump { uint16_t load; void *target; uint16_t go; };
struct symbols { const ElfW(Sym) *first, *end; const char *names; };

#define EACH_FUNCTION(symbol) \
  for (const ElfW(Sym) *symbol = table.first; symbol < table.end; symbol++) \
    if (ELF64_ST_TYPE(symbol->st_info) == STT_FUNC && symbol->st_shndx != SHN_UNDEF)

static void *replacement(struct symbols table, const ElfW(Sym) *symbol) {
  const char *name = table.names + symbol->st_name;
  return strncmp(name, "bcm2835_", 8) ? NULL : our_hook(name);
}

/* A program's own stand-in for the library is left alone, and so is code that has no room for the jumps. */
static int is_replaceable(struct symbols table) {
  int is_real = 0;
  EACH_FUNCTION(symbol) {
    is_real |= !strcmp(table.names + symbol->st_name, "bcm2835_peri_write");
    if (symbol->st_size >= sizeof(struct jump) || !replacement(table, symbol)) continue;
    EACH_FUNCTION(other) if (other->st_value - symbol->st_value - 1 < sizeof(struct jump) - 1) return 0;
  }
  return is_real;
}

static void replace_functions(struct symbols table) {
  EACH_FUNCTION(symbol) {
    struct jump jump = { 0xb848, replacement(table, symbol), 0xe0ff };
    uintptr_t entry = _r_debug.r_map->l_addr + symbol->st_value;
    uintptr_t page = entry & -4096, length = entry + sizeof jump - page;
    if (!jump.target || mprotect((void *)page, length, PROT_READ | PROT_WRITE | PROT_EXEC)) continue;
    memcpy((void *)entry, &jump, sizeof jump);
    mprotect((void *)page, length, PROT_READ | PROT_EXEC);
  }
}

static void replace_linked_in(void) {
  int saved = errno, fd = KERNEL(SYS_openat, AT_FDCWD, "/proc/self/exe", O_RDONLY);
  size_t size = KERNEL(SYS_lseek, fd, 0L, SEEK_END);
  char *file = mmap(NULL, size, PROT_READ, MAP_PRIVATE, fd, 0);
  close(fd), errno = saved;
  if (file == MAP_FAILED) return;
  const ElfW(Ehdr) *header = (void *)file;
  const ElfW(Shdr) *sections = (void *)(file + header->e_shoff);
  for (int at = 0; at < header->e_shnum && header->e_shoff + header->e_shnum * sizeof *sections <= size; at++) {
    if (sections[at].sh_type != SHT_SYMTAB) continue;
    const char *first = file + sections[at].sh_offset, *names = file + sections[sections[at].sh_link].sh_offset;
    struct symbols table = { (void *)first, (void *)(first + sections[at].sh_size), names };
    if (is_replaceable(table)) replace_functions(table);
  }
  munmap(file, size);
}

#else
static void replace_linked_in(void) {}
#endif
