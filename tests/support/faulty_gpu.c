// A Vulkan driver that is Mesa's software adapter, but fails as a real GPU can.
//
//   GPU_BYTES    The most memory that one allocation may take.
//   GPU_LOST_BY  A file. While it exists, the device is lost.

#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { OUT_OF_DEVICE_MEMORY = -2, DEVICE_LOST = -4 };

typedef void *(*Lookup)(void *, const char *);
typedef int (*Call)(void *, uint64_t, uint64_t, uint64_t);
typedef struct { int type; void *next; uint64_t bytes; } Allocation;

static Lookup device_lookup;
static Call allocate, submit, wait_for, count;

static void *of_mesa(const char *name) { return dlsym(dlopen("libvulkan_lvp.so", RTLD_NOW), name); }

static int allocate_within_limit(void *device, uint64_t request, uint64_t c, uint64_t d) {
  const char *most = getenv("GPU_BYTES");
  if (most && ((Allocation *)request)->bytes > strtoull(most, NULL, 10)) return OUT_OF_DEVICE_MEMORY;
  return allocate(device, request, c, d);
}

#define UNLESS_LOST(call) \
  static int call##_unless_lost(void *a, uint64_t b, uint64_t c, uint64_t d) { \
    const char *file = getenv("GPU_LOST_BY"); \
    return file && access(file, F_OK) == 0 ? DEVICE_LOST : call(a, b, c, d); \
  }
UNLESS_LOST(submit)
UNLESS_LOST(wait_for)
UNLESS_LOST(count)

static void *device_function(void *device, const char *name) {
  void *own = device_lookup(device, name);
  if (!strcmp(name, "vkAllocateMemory")) return allocate = own, allocate_within_limit;
  if (!strcmp(name, "vkQueueSubmit")) return submit = own, submit_unless_lost;
  if (!strcmp(name, "vkWaitSemaphores")) return wait_for = own, wait_for_unless_lost;
  if (!strcmp(name, "vkGetSemaphoreCounterValue")) return count = own, count_unless_lost;
  return strcmp(name, "vkGetDeviceProcAddr") ? own : device_function;
}

void *vk_icdGetInstanceProcAddr(void *instance, const char *name) {
  void *own = ((Lookup)of_mesa("vk_icdGetInstanceProcAddr"))(instance, name);
  if (own && !strcmp(name, "vkGetDeviceProcAddr")) return device_lookup = own, device_function;
  return own;
}

int vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version) {
  return ((int (*)(uint32_t *))of_mesa("vk_icdNegotiateLoaderICDInterfaceVersion"))(version);
}
