#include "plugin/procedures/image_files.h"

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/procedures/batch_inputs.h"

namespace planish {
namespace {

void check_name(const std::string& path) {
  if (g_utf8_validate(path.c_str(), -1, nullptr) == FALSE) {
    throw Error(
        message("GIMP 2.10 cannot use “{0}”, as the name is not UTF-8.", {printable(path)}));
  }
}

GimpParam number(int value) {
  return {GIMP_PDB_INT32, {.d_int32 = value}};
}

GimpParam real(double value) {
  return {GIMP_PDB_FLOAT, {.d_float = value}};
}

GimpParam text(const std::string& value) {
  return {GIMP_PDB_STRING, {.d_string = const_cast<gchar*>(value.c_str())}};
}

void run_exporter(const char* name, GimpRunMode mode, ImageRef image, const std::string& path,
                  const std::vector<GimpParam>& options = {}) {
  std::vector<GimpParam> arguments = {number(mode),
                                      {GIMP_PDB_IMAGE, {.d_image = image}},
                                      {GIMP_PDB_DRAWABLE, {.d_drawable = top_layers(image).at(0)}},
                                      text(path),
                                      text(path)};
  arguments.insert(arguments.end(), options.begin(), options.end());
  gint count = 0;
  GimpParam* results = gimp_run_procedure2(name, &count, arguments.size(), arguments.data());
  const bool saved = results[0].data.d_status == GIMP_PDB_SUCCESS;
  gimp_destroy_params(results, count);
  if (!saved) throw Error(last_gimp_error());
}

}  // namespace

ImageRef load_image(const std::string& path) {
  check_name(path);
  const ImageRef image = gimp_file_load(GIMP_RUN_NONINTERACTIVE, path.c_str(), path.c_str());
  if (image == -1) throw Error(last_gimp_error());
  return image;
}

void save_image(ImageRef image, const std::string& path) {
  check_name(path);
  const GimpParam yes = number(TRUE);
  const GimpParam no = number(FALSE);
  const auto run = [&](const char* exporter, const std::vector<GimpParam>& options) {
    run_exporter(exporter, GIMP_RUN_NONINTERACTIVE, image, path, options);
  };

  const std::string extension = extension_of(path);
  if (is_jpeg(extension)) {
    // This exporter would drop alpha, and show the colour under it.
    gimp_image_flatten(image);
    const std::string comment = parasite_bytes(image, "gimp-comment");
    const GimpParam full_chroma = number(2);
    run("file-jpeg-save",
        {real(jpeg_quality(image)), /*smoothing=*/real(0), /*optimize=*/yes, /*progressive=*/yes,
         text(comment), full_chroma, /*baseline=*/yes, /*restart=*/no, /*dct=*/number(0)});
  } else if (is_tiff(extension)) {
    const GimpParam deflate = number(3);
    // Unlike the others, this exporter takes a URI.
    run_exporter("file-tiff-save2", GIMP_RUN_NONINTERACTIVE, image,
                 take_string(g_filename_to_uri(path.c_str(), nullptr, nullptr)),
                 {deflate, /*save_transp_pixels=*/yes});
  } else if (extension == "png") {
    run("file-png-save2",
        {/*interlace=*/no, /*compression=*/number(6), /*bkgd=*/no, /*gama=*/no,
         /*offs=*/no, /*phys=*/yes, /*time=*/no, /*comment=*/yes, /*svtrans=*/yes});
  } else if (extension == "webp") {
    run("file-webp-save",
        {/*preset=*/number(0), /*lossless=*/yes, /*quality=*/real(90), /*alpha_quality=*/real(100),
         /*animation=*/no, /*anim_loop=*/no, /*minimize_size=*/no, /*kf_distance=*/number(0),
         /*exif=*/yes, /*iptc=*/yes, /*xmp=*/yes, /*delay=*/number(0), /*force_delay=*/no});
  } else {
    // This passes 0 for each of the exporter's options, which a lossy one would take for quality.
    const bool lossy = extension == "heic" || extension == "heif" || extension == "avif";
    run_exporter("gimp-file-save", lossy ? GIMP_RUN_WITH_LAST_VALS : GIMP_RUN_NONINTERACTIVE, image,
                 path);
  }
}

}  // namespace planish
