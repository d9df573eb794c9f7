// Preloaded into Node: once REFUSE_THREADS is set, the system seems to have no more threads.
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

typedef int Create(pthread_t*, const pthread_attr_t*, void* (*)(void*), void*);

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's are reserved.
int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*start)(void*),
                   void* argument) {
  if (getenv("REFUSE_THREADS")) return EAGAIN;
  return ((Create*)dlsym(RTLD_NEXT, "pthread_create"))(thread, attributes, start, argument);
}
