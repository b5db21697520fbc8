#include "tools/score/commands.h"

#include <array>
#include <cmath>
#include <limits>
#include <set>

#include "filters/catalogue.h"
#include "filters/measure/gradient_histogram.h"
#include "filters/measure/quality.h"
#include "plugin/common/renderer.h"
#include "tools/score/blend.h"
#include "tools/score/files.h"
#include "tools/score/table.h"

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

std::string print(const Table& table, const Settings& options) {
  return options.toggle("csv") ? as_csv(table) : as_columns(table);
}

std::string print_scores(const std::vector<std::pair<std::string, Scores>>& rows,
                         const Settings& options) {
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
      save_png(blend(truth, stored_values(load(texture).get()), request.options.real("share"),
                     request.options.choice<Match>("match")),
               folder / "input" / name_of(artwork, texture));
      save_png(truth, folder / "truth" / name_of(artwork, texture));
    }
  }
  return message("Pairs written to “{0}”: {1}", {folder.string(), std::to_string(names.size())}) +
         '\n';
}

std::string histogram(const Request& request) {
  constexpr int kDigits = 4;
  const int bins = request.options.integer("bins");
  Table table = {{"gradient"}};
  for (int bin = 0; bin < bins; ++bin) table.push_back({fixed(1.0 * bin / bins, kDigits)});
  for (const std::string& file : request.operands) {
    const std::vector<std::int64_t> counts =
        gradient_histogram(filtered(file, request.chain), bins);
    table.front().push_back(file);
    for (int bin = 0; bin < bins; ++bin) {
      table[bin + 1].push_back(request.options.toggle("counts")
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

const std::vector<Command>& commands() {
  constexpr std::size_t kAny = std::numeric_limits<std::size_t>::max();
  const Parameter csv = {.name = "csv", .kind = Kind::kToggle};
  static const std::vector<Command> all = {
      {.name = "compare",
       .usage = "IMAGE TRUTH [--csv] [-- CHAIN]",
       .summary = N_("Print the PSNR, SSIM and FSIM of an image."),
       .fewest_operands = 2,
       .most_operands = 2,
       .takes_chain = true,
       .options = Controls({csv}),
       .run = compare},
      {.name = "set",
       .usage = "FOLDER [--csv] [-- CHAIN]",
       .summary = N_("Score each image of FOLDER/input against its namesake in FOLDER/truth."),
       .fewest_operands = 1,
       .most_operands = 1,
       .takes_chain = true,
       .options = Controls({csv}),
       .run = score_set},
      {.name = "blend",
       .usage = "ARTWORKS TEXTURES FOLDER [--share=0.8] [--match=levels|histogram|none]",
       .summary = N_("Make such a set from a folder of flat artwork and a folder of textures."),
       .fewest_operands = 3,
       .most_operands = 3,
       .takes_chain = false,
       .options = Controls({{.name = "share", .initial = 0.8, .range = {0.1, 1}},
                            {.name = "match",
                             .kind = Kind::kChoice,
                             .choices = {{"levels"}, {"histogram"}, {"none"}}}}),
       .run = blend_folders},
      {.name = "histogram",
       .usage = "IMAGE... [--bins=64] [--counts] [--csv] [-- CHAIN]",
       .summary = N_("Print the logarithmic histogram of gradient magnitudes."),
       .fewest_operands = 1,
       .most_operands = kAny,
       .takes_chain = true,
       .options =
           Controls({{.name = "bins", .kind = Kind::kInteger, .initial = 64, .range = {1, 4096}},
                     {.name = "counts", .kind = Kind::kToggle},
                     csv}),
       .run = histogram},
      {.name = "measure",
       .usage = "FILTER IMAGE [NAME=VALUE...]",
       .summary = N_("Print what a filter measures in an image, for its “measurement” property."),
       .fewest_operands = 2,
       .most_operands = kAny,
       .takes_chain = false,
       .options = Controls({}),
       .run = measure},
  };
  return all;
}

}  // namespace planish::score
