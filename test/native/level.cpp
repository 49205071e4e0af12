// Compiled once for each LEVEL. Each part of the report says whose copy of some shared code ran.
#define QUOTE(name) #name
#define NAME_OF(level) QUOTE(level)

extern "C" int printf(const char*, ...);

inline const char* direct() { return NAME_OF(LEVEL); }

inline constexpr const char* (*kTable[])() = {direct};

struct Shared {
  Shared() : constructed(NAME_OF(LEVEL)) {}
  virtual const char* overridden() const { return NAME_OF(LEVEL); }
  const char* constructed;
};

inline int countCalls() {
  static int calls = 0;
  return ++calls;
}

namespace LEVEL {
void report(int index) {
  try {
    throw Shared();
  } catch (const Shared& shared) {
    printf("%s %s %s %s %d\n", direct(), kTable[index](), shared.constructed, shared.overridden(),
           countCalls());
  }
}

#if defined(RUNS_AT_LOAD)
int first = countCalls();
#endif
}  // namespace LEVEL

#if defined(IS_MAIN)
namespace avx2 {
void report(int index);
}

int main() {
  baseline::report(0);
  avx2::report(0);
}
#endif
