// Usage: fuzz SEED SECONDS
// A seed gives each parser the same inputs in every run, so a failure can be repeated.
#include <chrono>

#include "test/check.h"
#include "test/fuzz/mutator.h"

int main(int count, char** arguments) {
  using namespace mdarray::test;
  using Clock = std::chrono::steady_clock;
  check(count == 3, "the arguments are a seed and a number of seconds");
  const std::pair<const char*, bool (*)(Mutator&)> targets[] = {
      {"Numbers", fuzzNumber}, {"CSV", fuzzCsv}, {"Matrix Market", fuzzMatrixMarket}};
  const std::chrono::duration<double> share(std::stod(arguments[2]) / std::size(targets));

  for (const auto& [name, fuzz] : targets) {
    Mutator mutator(std::stoull(arguments[1]));
    long accepted = 0;
    long refused = 0;
    for (const auto end = Clock::now() + share; Clock::now() < end;) {
      ++(fuzz(mutator) ? accepted : refused);
    }
    std::fprintf(stderr, "%s: %ld accepted, %ld refused\n", name, accepted, refused);
    check(accepted > 0 && refused > 0, "both good and bad inputs were tried");
  }
}
