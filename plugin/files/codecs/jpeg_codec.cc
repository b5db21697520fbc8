// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/codecs/jpeg_codec.h"

#include <csetjmp>
#include <cstdio>

// These need the declarations above, and the second needs the first.
// clang-format off
#include <jpeglib.h>
#include <jerror.h>
// clang-format on

#include "filters/settings/messages.h"

namespace planish {
namespace {

// One use of the library, which leaves a call that fails by a long jump.
template <class Codec>
class Session {
 public:
  explicit Session(const char* failure) : failure_(failure) {
    codec.err = jpeg_std_error(&errors_);
    codec.client_data = this;
    errors_.error_exit = [](j_common_ptr common) { of(common).give_up(); };
    errors_.output_message = [](j_common_ptr /*common*/) {};
  }
  ~Session() { jpeg_destroy(common()); }
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  static Session& of(j_common_ptr common) { return *static_cast<Session*>(common->client_data); }

  // The jump skips destructors, so `calls` must make no object that has one.
  template <class Calls>
  void run(const Calls& calls) {
    if (setjmp(failed_) == 0) return calls();
    if (errors_.msg_code == JERR_OUT_OF_MEMORY) throw std::bad_alloc();
    char cause[JMSG_LENGTH_MAX];
    errors_.format_message(common(), cause);
    throw Error(message(failure_, {cause}));
  }

  [[noreturn]] void give_up() { std::longjmp(failed_, 1); }

  Codec codec = {};
  int stray_bytes = 0;
  bool is_doubtful = false;

 private:
  j_common_ptr common() { return reinterpret_cast<j_common_ptr>(&codec); }

  const char* failure_;
  jpeg_error_mgr errors_ = {};
  std::jmp_buf failed_ = {};
};

using Decoding = Session<jpeg_decompress_struct>;

// Between segments, stray bytes are only that. After coded pixels they may be padding, a camera's
// slip, or what is left when damage has put the decoder out of step.
void judge_stray_bytes(Decoding& session) {
  constexpr int kMostBySlip = 16;
  const jpeg_decompress_struct& codec = session.codec;
  const int count = codec.err->msg_parm.i[0];
  if (codec.input_scan_number == 0) return;
  // The count may include a few bytes that the decoder had read ahead.
  constexpr int kReadAhead = 8;
  const JOCTET* const end = codec.src->next_input_byte;
  const int checked = count > kMostBySlip ? count - kReadAhead : count;
  const auto are_zeros = [&](int last) { return std::count(end - last, end, 0) == last; };
  if (are_zeros(checked)) {
    // If the decoder has taken zeros for pixels too, a sector may have been lost.
    session.is_doubtful |= are_zeros(count + 2 * kReadAhead);
    return;
  }
  if (count > kMostBySlip - session.stray_bytes) session.give_up();
  session.stray_bytes += count;
  session.is_doubtful = true;
}

void judge(j_common_ptr common, int level) {
  if (level >= 0) return;
  switch (common->err->msg_code) {
    // Fields that are a little off, and that no pixel depends on.
    case JWRN_ADOBE_XFORM:
    case JWRN_JFIF_MAJOR:
    case JWRN_NOT_SEQUENTIAL:
      return;
    case JWRN_EXTRANEOUS_DATA:
      return judge_stray_bytes(Decoding::of(common));
    default:
      Decoding::of(common).give_up();
  }
}

// The library does not warn of scans that are missing altogether.
bool lacks_a_component(const jpeg_decompress_struct& codec) {
  return std::any_of(codec.comp_info, codec.comp_info + codec.num_components,
                     [](const jpeg_component_info& each) { return each.quant_table == nullptr; });
}

bool lacks_detail(const jpeg_decompress_struct& codec) {
  for (int c = 0; c < codec.num_components && codec.coef_bits != nullptr; ++c) {
    if (std::ranges::count(codec.coef_bits[c], 0) != DCTSIZE2) return true;
  }
  return false;
}

// Collects what the encoder writes.
struct Destination : jpeg_destination_mgr {
  Destination() : jpeg_destination_mgr() {
    init_destination = [](j_compress_ptr codec) { store(codec, 0); };
    empty_output_buffer = [](j_compress_ptr codec) -> boolean {
      store(codec, sizeof(buffer));
      return TRUE;
    };
    term_destination = [](j_compress_ptr codec) {
      store(codec, sizeof(buffer) - codec->dest->free_in_buffer);
    };
  }

  static void store(j_compress_ptr codec, std::size_t count) noexcept {
    Destination& self = *static_cast<Destination*>(codec->dest);
    try {
      self.file.append(reinterpret_cast<const char*>(self.buffer), count);
    } catch (const std::bad_alloc&) {
      self.is_whole = false;
    }
    self.next_output_byte = self.buffer;
    self.free_in_buffer = sizeof(buffer);
  }

  JOCTET buffer[1 << 14] = {};
  std::string file;
  bool is_whole = true;
};

}  // namespace

DecodedJpeg decode_jpeg(std::string_view file, int reduction) {
  Decoding session(N_("It is damaged: {0}"));
  jpeg_decompress_struct& codec = session.codec;
  codec.err->emit_message = judge;
  session.run([&] {
    jpeg_create_decompress(&codec);
    jpeg_mem_src(&codec, reinterpret_cast<const JOCTET*>(file.data()), file.size());
    jpeg_read_header(&codec, TRUE);
    codec.scale_denom = reduction;
    jpeg_start_decompress(&codec);
  });
  if (lacks_a_component(codec)) {
    throw Error(message("The end of the file is missing, perhaps because a copy was interrupted."));
  }
  DecodedJpeg decoded = {Packed(codec.output_width, codec.output_height, codec.output_components),
                         lacks_detail(codec)};
  session.run([&] {
    while (codec.output_scanline < codec.output_height) {
      JSAMPROW row = decoded.pixels.at(0, codec.output_scanline);
      jpeg_read_scanlines(&codec, &row, 1);
    }
    jpeg_finish_decompress(&codec);
  });
  decoded.is_doubtful |= session.is_doubtful;
  return decoded;
}

std::string encode_jpeg(const Packed& pixels, const JpegSettings& settings) {
  Destination destination;
  Session<jpeg_compress_struct> session("{0}");
  jpeg_compress_struct& codec = session.codec;
  session.run([&] {
    jpeg_create_compress(&codec);
    codec.dest = &destination;
    codec.image_width = pixels.width;
    codec.image_height = pixels.height;
    codec.input_components = pixels.channels;
    codec.in_color_space = pixels.channels == 1 ? JCS_GRAYSCALE : JCS_RGB;
    jpeg_set_defaults(&codec);
    jpeg_set_quality(&codec, settings.quality, TRUE);
    codec.write_JFIF_header = FALSE;
    codec.optimize_coding = TRUE;
    if (!settings.halves_colour) {
      codec.comp_info[0].h_samp_factor = codec.comp_info[0].v_samp_factor = 1;
    }
    if (settings.is_progressive) jpeg_simple_progression(&codec);
    jpeg_start_compress(&codec, TRUE);
    for (int y = 0; y < pixels.height; ++y) {
      JSAMPROW row = pixels.at(0, y);
      jpeg_write_scanlines(&codec, &row, 1);
    }
    jpeg_finish_compress(&codec);
  });
  if (!destination.is_whole) throw std::bad_alloc();
  return std::move(destination.file);
}

}  // namespace planish
