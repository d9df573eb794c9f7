// The system's OpenBLAS, which is opened at run time so that the suite also runs without it.
#include <dlfcn.h>
#include <stdbool.h>
#include <stdio.h>

enum { ROW_MAJOR = 101, NOT_TRANSPOSED = 111 };

static void (*dgemm)(int, int, int, int, int, int, double, const double*, int, const double*, int, double,
                     double*, int);

bool start(int threads) {
  void* library = dlopen("libopenblas.so.0", RTLD_NOW);
  if (!library) return false;
  dgemm = dlsym(library, "cblas_dgemm");
  ((void (*)(int))dlsym(library, "openblas_set_num_threads"))(threads);
  puts(((const char* (*)(void))dlsym(library, "openblas_get_config"))());
  fflush(stdout);
  return true;
}

void multiply(const double* a, const double* b, double* c, int n) {
  dgemm(ROW_MAJOR, NOT_TRANSPOSED, NOT_TRANSPOSED, n, n, n, 1, a, n, b, n, 0, c, n);
}
