#include "plugin/batch/options.h"

#include "filters/catalogue.h"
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
  static const Controls controls({
      {.name = "subfolders",
       .label = N_("Include subfolders"),
       .tooltip = N_("The results go into subfolders of the same names"),
       .kind = Kind::kToggle},
      {.name = "format",
       .label = N_("Format"),
       .tooltip = N_("The file format of the results"),
       .kind = Kind::kChoice,
       .choices = {{"same", N_("Same as each image")},
                   {"jpg", "JPEG"},
                   {"png", "PNG"},
                   {"tif", "TIFF"},
                   {"webp", "WebP"},
                   {"avif", "AVIF"},
                   {"heic", "HEIC"},
                   {"jxl", "JPEG XL"},
                   {"exr", "OpenEXR"},
                   {"xcf", "XCF"}}},
      {.name = "quality",
       .label = N_("Quality (0 for best)"),
       .tooltip = N_("For JPEG, WebP, AVIF and HEIC: lower values make smaller files. At 0, as "
                     "little as possible is lost."),
       .kind = Kind::kInteger,
       .range = {0, 100}},
      {.name = "keep-dates",
       .label = N_("Keep file dates"),
       .tooltip = N_("Give each result the date of its original"),
       .kind = Kind::kToggle},
      {.name = "dry-run",
       .label = N_("Dry run"),
       .tooltip = N_("Only say what would be done, and write nothing"),
       .kind = Kind::kToggle},
  });
  return controls;
}

BatchOptions BatchOptions::parse(std::string_view text) {
  // The choices are named by their usual extensions, and formats have other names too.
  std::string usual;
  for (auto [name, value] : split_assignments(text)) {
    if (name == "format" && canonical_name(value) == "jpeg") value = "jpg";
    if (name == "format" && canonical_name(value) == "tiff") value = "tif";
    usual.append(name).append("=").append(value).append(" ");
  }
  const Settings settings = Settings::parse(batch_controls(), usual);
  const int format = settings.integer("format");
  return {.subfolders = settings.toggle("subfolders"),
          .extension = format == 0 ? "" : batch_controls()["format"].choices[format].name,
          .quality = settings.integer("quality"),
          .keep_dates = settings.toggle("keep-dates"),
          .dry_run = settings.toggle("dry-run")};
}

}  // namespace planish
