#include "plugin/batch/options.h"

#include "filters/catalogue/catalogue.h"
#include "filters/settings/binding.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/common/renderer.h"

namespace planish {
namespace {

// Some settings are refused only when the filter's graph is built.
void try_on_one_pixel(const Step& step) {
  if (step.filter->takes_mask) {
    throw Error(message("“{0}” needs a mask, and a batch has none.", {step.filter->name}));
  }
  const GeglRectangle extent = {0, 0, 1, 1};
  const Babl* format = babl_format("R'G'B' u8");
  const Owned<GeglBuffer> pixel(gegl_buffer_new(&extent, format));
  Renderer renderer(*step.filter);
  renderer.configure(step.settings, format, extent);
  renderer.block_size({pixel.get()});
}

enum class Format { kSame, kJpeg, kPng, kTiff, kWebp, kAvif, kHeic, kJpegXl, kExr, kXcf };

struct Options : BatchOptions {
  Format format = Format::kSame;
};

const Binding<Options>& binding() {
  static const Binding<Options> declared = [] {
    Binding<Options> batch;
    batch.add_toggle(&Options::subfolders, "subfolders", N_("Include subfolders"),
                     N_("The results go into subfolders of the same names"));
    batch.add_choice(&Options::format, "format", N_("Format"), N_("The file format of the results"),
                     {{Format::kSame, "same", N_("Same as each image")},
                      {Format::kJpeg, "jpg", "JPEG"},
                      {Format::kPng, "png", "PNG"},
                      {Format::kTiff, "tif", "TIFF"},
                      {Format::kWebp, "webp", "WebP"},
                      {Format::kAvif, "avif", "AVIF"},
                      {Format::kHeic, "heic", "HEIC"},
                      {Format::kJpegXl, "jxl", "JPEG XL"},
                      {Format::kExr, "exr", "OpenEXR"},
                      {Format::kXcf, "xcf", "XCF"}});
    batch.add_number(&Options::quality, "quality", N_("Quality (0 for best)"),
                     N_("For JPEG, WebP, AVIF and HEIC: lower values make smaller files. At 0, as "
                        "little as possible is lost."),
                     {.range = {0, 100}});
    batch.add_toggle(&Options::keep_dates, "keep-dates", N_("Keep file dates"),
                     N_("Give each result the date of its original"));
    batch.add_toggle(&Options::dry_run, "dry-run", N_("Dry run"),
                     N_("Only say what would be done, and write nothing"));
    return batch;
  }();
  return declared;
}

}  // namespace

std::vector<Step> parse_steps(std::string_view text, std::string_view first_settings) {
  const std::vector<std::string> words = split_words(text);
  std::vector<Step> steps;
  auto word = words.begin();
  do {
    const Filter& filter = find_filter(word != words.end() ? *word++ : "");
    std::string settings(steps.empty() ? first_settings : "");
    for (; word != words.end() && word->find('=') != std::string::npos; ++word) {
      settings += ' ' + *word;
    }
    try_on_one_pixel(steps.emplace_back(Step{&filter, Settings::parse(filter.controls, settings)}));
  } while (word != words.end());
  return steps;
}

const Controls& batch_controls() {
  static const Controls controls = binding().controls();
  return controls;
}

BatchOptions BatchOptions::parse(std::string_view text) {
  // The choices are named by their usual extensions, and formats have other names too.
  std::string usual;
  for (auto [name, value] : split_assignments(text)) {
    if (name == "quality" && value.ends_with('%')) value.pop_back();
    if (name == "format" && value.starts_with('.')) value.erase(0, 1);
    if (name == "format" && canonical_name(value) == "jpeg") value = "jpg";
    if (name == "format" && canonical_name(value) == "tiff") value = "tif";
    usual.append(name).append("=").append(value).append(" ");
  }
  const Settings settings = Settings::parse(batch_controls(), usual);
  Options options = binding().read(settings);
  if (options.format != Format::kSame) {
    options.extension = batch_controls()["format"].format(settings.get("format"));
  }
  return options;
}

}  // namespace planish
