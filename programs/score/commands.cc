// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/score/commands.h"

#include <array>
#include <cmath>
#include <limits>
#include <set>

#include "filters/catalogue/catalogue.h"
#include "plugin/common/renderer.h"
#include "programs/score/blend.h"
#include "programs/score/files.h"
#include "programs/score/gradient_histogram.h"
#include "programs/score/quality.h"
#include "programs/score/table.h"

namespace planish::score {
namespace {

struct Metric {
  const char* name;
  double (*measure)(const View& picture, const View& truth, Runner& runner);
  int digits;
};

constexpr std::array<Metric, 3> kMetrics = {
    {{"PSNR", psnr, 2}, {"SSIM", ssim, 4}, {"FSIM", fsim, 4}}};

using Scores = std::array<double, kMetrics.size()>;

std::string size_of(const View& picture) {
  return std::to_string(picture.rect().width) + "×" + std::to_string(picture.rect().height);
}

Image filtered(const Path& file, const Chain& chain) {
  return stored_values(chain.apply(load(file)).get());
}

Scores score(const Path& file, const Path& truth_file, const Chain& chain) {
  const Image truth = stored_values(load(truth_file).get());
  const Image picture = filtered(file, chain);
  if (size_of(picture) != size_of(truth)) {
    throw Error(message("The sizes differ: “{0}” gives {1} pixels, and “{2}” has {3}.",
                        {file.string(), size_of(picture), truth_file.string(), size_of(truth)}));
  }
  const View aligned =
      picture.moved(truth.rect().x - picture.rect().x, truth.rect().y - picture.rect().y);
  GeglRunner runner;
  Scores scores;
  for (std::size_t i = 0; i < scores.size(); ++i) {
    scores[i] = kMetrics[i].measure(aligned, truth, runner);
  }
  return scores;
}

std::string print(const Table& table, const Options& options) {
  return options.csv ? as_csv(table) : as_columns(table);
}

std::string print_scores(const std::vector<std::pair<std::string, Scores>>& rows,
                         const Options& options) {
  Table table = {{"image"}};
  for (const Metric& metric : kMetrics) table.back().emplace_back(metric.name);
  for (const auto& [name, scores] : rows) {
    table.push_back({name});
    for (std::size_t i = 0; i < scores.size(); ++i) {
      table.back().push_back(fixed(scores[i], kMetrics[i].digits));
    }
  }
  return print(table, options);
}

std::string compare(const Request& request) {
  const Path file = request.operands[0];
  return print_scores({{file.filename().string(), score(file, request.operands[1], request.chain)}},
                      request.options);
}

std::string score_set(const Request& request) {
  const Path folder = request.operands[0];
  const std::vector<Path> files = images_in(folder / "input");
  std::vector<std::pair<std::string, Scores>> rows;
  Scores mean = {};
  for (const Path& file : files) {
    const Scores scores = score(file, folder / "truth" / file.filename(), request.chain);
    for (std::size_t i = 0; i < mean.size(); ++i) mean[i] += scores[i] / files.size();
    rows.emplace_back(file.filename().string(), scores);
  }
  rows.emplace_back("mean", mean);
  return print_scores(rows, request.options);
}

std::string blend_folders(const Request& request) {
  const std::vector<Path> artworks = images_in(request.operands[0]);
  const std::vector<Path> textures = images_in(request.operands[1]);
  const Path folder = request.operands[2];
  const auto name_of = [](const Path& artwork, const Path& texture) {
    return artwork.stem().string() + "_" + texture.stem().string() + ".png";
  };
  std::set<std::string> names;
  for (const Path& artwork : artworks) {
    for (const Path& texture : textures) {
      if (names.insert(name_of(artwork, texture)).second) continue;
      throw Error(message("Two pairs would be called “{0}”.", {name_of(artwork, texture)}));
    }
  }

  for (const Path& artwork : artworks) {
    const Image truth = on_white(load(artwork).get());
    for (const Path& texture : textures) {
      save_png(blend(truth, stored_values(load(texture).get()), request.options.share,
                     request.options.match),
               folder / "input" / name_of(artwork, texture));
      save_png(truth, folder / "truth" / name_of(artwork, texture));
    }
  }
  return message("Pairs written to “{0}”: {1}", {folder.string(), std::to_string(names.size())}) +
         '\n';
}

std::string histogram(const Request& request) {
  constexpr int kDigits = 4;
  const int bins = request.options.bins;
  Table table = {{"gradient"}};
  for (int bin = 0; bin < bins; ++bin) table.push_back({fixed(1.0 * bin / bins, kDigits)});
  for (const std::string& file : request.operands) {
    const std::vector<std::int64_t> counts =
        gradient_histogram(filtered(file, request.chain), bins);
    table.front().push_back(file);
    for (int bin = 0; bin < bins; ++bin) {
      table[bin + 1].push_back(request.options.counts
                                   ? std::to_string(counts[bin])
                                   : fixed(std::log10(1 + counts[bin]), kDigits));
    }
  }
  return print(table, request.options);
}

std::string measure(const Request& request) {
  const Filter& filter = find_filter(request.operands[0]);
  std::string assignments;
  for (const std::string& word : std::span(request.operands).subspan(2)) assignments += word + ' ';
  const Settings settings = Settings::parse(filter.controls, assignments);

  const Owned<GeglBuffer> pixels = load(request.operands[1]);
  Renderer renderer(filter);
  renderer.configure(settings, gegl_buffer_get_format(pixels.get()),
                     *gegl_buffer_get_extent(pixels.get()));
  const std::string text = renderer.measurement({pixels.get()});
  if (text.empty()) {
    throw Error(message("planish:{0} measures nothing with these settings.", {filter.name}));
  }
  return text + '\n';
}

}  // namespace

const Binding<Options>& option_binding() {
  static const Binding<Options> declared = [] {
    Binding<Options> options;
    options.add_toggle(&Options::csv, "csv", "", "");
    options.add_number(&Options::share, "share", "", "", {.range = {0.1, 1}});
    options.add_choice(
        &Options::match, "match", "", "",
        {{Match::kLevels, "levels"}, {Match::kHistogram, "histogram"}, {Match::kNone, "none"}});
    options.add_number(&Options::bins, "bins", "", "", {.range = {1, 4096}});
    options.add_toggle(&Options::counts, "counts", "", "");
    return options;
  }();
  return declared;
}

const std::vector<Command>& commands() {
  constexpr std::size_t kAny = std::numeric_limits<std::size_t>::max();
  static const std::vector<Command> all = {
      {"compare", "IMAGE TRUTH [--csv] [-- CHAIN]",
       N_("Print the PSNR, SSIM and FSIM of an image."), 2, 2, compare},
      {"set", "FOLDER [--csv] [-- CHAIN]",
       N_("Score each image of FOLDER/input against the one of the same name in FOLDER/truth."), 1,
       1, score_set},
      {"blend", "ARTWORKS TEXTURES FOLDER [--share=0.8] [--match=levels|histogram|none]",
       N_("Make such a set from a folder of flat artwork and a folder of textures."), 3, 3,
       blend_folders},
      {"histogram", "IMAGE... [--bins=64] [--counts] [--csv] [-- CHAIN]",
       N_("Print the logarithmic histogram of gradient magnitudes."), 1, kAny, histogram},
      {"measure", "FILTER IMAGE [NAME=VALUE...]",
       N_("Print what a filter measures in an image, for its “measurement” property."), 2, kAny,
       measure},
  };
  return all;
}

}  // namespace planish::score
