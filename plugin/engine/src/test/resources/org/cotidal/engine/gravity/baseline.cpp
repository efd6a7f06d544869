// The baseline of GeoidBenchmark: baseline FOLDER STEP RUNS. Prints the least CPU seconds that GeographicLib needs for
// a global grid of geoid heights, then its potential at each "lon lat height" on standard input.
#include <GeographicLib/GravityCircle.hpp>
#include <GeographicLib/GravityModel.hpp>
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <vector>

int main(int, char** arguments) {
  const GeographicLib::GravityModel model("planet", arguments[1]);
  const double step = std::atof(arguments[2]);
  const int rows = std::lround(180 / step), columns = 2 * rows;
  std::vector<float> heights(std::size_t(rows) * columns);
  double best = INFINITY;
  for (int run = 0; run < std::atoi(arguments[3]); run++) {
    const std::clock_t start = std::clock();
    for (int row = 0; row < rows; row++) {
      const auto circle = model.Circle(-90 + (row + 0.5) * step, 0, GeographicLib::GravityModel::GEOID_HEIGHT);
      for (int column = 0; column < columns; column++) {
        heights[std::size_t(row) * columns + column] = circle.GeoidHeight(-180 + (column + 0.5) * step);
      }
    }
    best = std::min(best, double(std::clock() - start) / CLOCKS_PER_SEC);
  }
  std::printf("%.6f\n", best);
  double lon, lat, height, x, y, z;
  while (std::scanf("%lf %lf %lf", &lon, &lat, &height) == 3) {
    std::printf("%.6f\n", model.Gravity(lat, lon, height, x, y, z));
  }
}
