// Preloaded where qemu plays pages above 4 KiB. It then takes the end of a library's last page of data for
// unmapped, and fails system calls that point there. Giving those pages their protection again mends that.
// NOLINTNEXTLINE(bugprone-reserved-identifier): the C library asks for this name.
#define _GNU_SOURCE
#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

// NOLINTNEXTLINE(misc-unused-parameters): C wants every parameter named.
static int Mend(struct dl_phdr_info* library, size_t size, void* unused) {
  const size_t page = getpagesize();
  for (int i = 0; i < library->dlpi_phnum; i++) {
    const ElfW(Phdr)* segment = &library->dlpi_phdr[i];
    const size_t end = library->dlpi_addr + segment->p_vaddr + segment->p_filesz;
    if (segment->p_type == PT_LOAD && segment->p_memsz > segment->p_filesz)
      mprotect((void*)(end - end % page), page, PROT_READ | PROT_WRITE);
  }
  return 0;
}

__attribute__((constructor)) static void MendAll(void) { dl_iterate_phdr(Mend, 0); }
