// SPDX-License-Identifier: LGPL-3.0-or-later

// Times one operation of whichever module GEGL_PATH leads to, for tools/benchmark/against.
//
// Usage: planish-time time|traffic PHOTO MEGAPIXELS OPERATION
//
// Prints milliseconds per megapixel, or the bytes per pixel that were copied and mapped.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>

#include "tools/benchmark/subject.h"
#include "tools/benchmark/traffic.h"

namespace planish::timing {
namespace {

double least_seconds(const std::function<void()>& work) {
  constexpr double kSecondsInAll = 1;
  double least = HUGE_VAL;
  for (double spent = 0; spent < kSecondsInAll;) {
    const auto start = std::chrono::steady_clock::now();
    work();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    least = std::min(least, taken.count());
    spent += taken.count();
  }
  return least;
}

void measure(bool counts_traffic, double megapixels, const std::string& operation) {
  // babl chooses its conversions, and a network reads its weights, on first use.
  Run(photo(0.3, kBytes, damage_for(operation)).get(), operation).render();

  const Owned<GeglBuffer> input = photo(megapixels, kBytes, damage_for(operation));
  const auto render = [&] { Run(input.get(), operation).render_in_chunks(); };
  if (counts_traffic) {
    const Traffic traffic = traffic_of(render);
    std::cout << traffic.copied / (1e6 * megapixels) << ' ' << traffic.mapped / (1e6 * megapixels);
  } else {
    std::cout << 1e3 * least_seconds(render) / megapixels;
  }
  std::cout << '\n';
}

}  // namespace
}  // namespace planish::timing

int main(int argc, char** argv) try {
  using namespace planish::timing;
  if (argc != 5)
    throw std::runtime_error("Usage: planish-time time|traffic PHOTO MEGAPIXELS OPERATION");
  gegl_init(nullptr, nullptr);
  use_gimps_tile_cache();
  load_photo(argv[2]);
  measure(argv[1] == std::string_view("traffic"), std::stod(argv[3]), argv[4]);
  gegl_exit();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
