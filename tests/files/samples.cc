// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tests/files/samples.h"

#include <random>
#include <vector>

#include "plugin/files/codecs/jpeg_codec.h"
#include "plugin/files/structure/jpeg_segments.h"

namespace planish::test {
namespace {

using namespace std::string_literals;

constexpr ByteOrder kLittle = ByteOrder::kLittle;

struct Field {
  int tag;
  int type;
  std::size_t count;
  // Of four bytes.
  std::string value;
};

std::string directory(const std::vector<Field>& fields, std::size_t next, ByteOrder order) {
  std::string bytes = encoded(fields.size(), 2, order);
  for (const Field& field : fields) {
    bytes += encoded(field.tag, 2, order) + encoded(field.type, 2, order) +
             encoded(field.count, 4, order) + field.value;
  }
  return bytes + encoded(next, 4, order);
}

std::string little(std::initializer_list<std::uint64_t> numbers, int size = 4) {
  std::string bytes;
  for (const std::uint64_t number : numbers) bytes += encoded(number, size, kLittle);
  return bytes;
}

std::string box(const std::string& type, const std::string& contents) {
  return encoded(8 + contents.size(), 4) + type + contents;
}

}  // namespace

Packed noisy_picture(int width, int height, int level) {
  std::mt19937 random(1);
  Packed picture(width, height, 3);
  std::generate_n(picture.bytes.get(), width * height * 3,
                  [&] { return level - 16 + random() % 32; });
  return picture;
}

std::string jpeg_of(const Packed& pixels, bool is_progressive) {
  JpegSettings settings(90, 0);
  settings.is_progressive = is_progressive;
  return encode_jpeg(pixels, settings);
}

std::string camera_exif(ByteOrder order) {
  const auto word = [&](std::size_t number) { return encoded(number, 4, order); };
  const auto half = [&](std::size_t number) { return encoded(number, 2, order); };
  std::string exif = (order == kLittle ? "II" : "MM") + half(42) + word(0);
  const auto add = [&](const std::string& bytes) {
    exif += bytes;
    return exif.size() - bytes.size();
  };
  const std::string dark = jpeg_of(noisy_picture(32, 24, 30));
  const std::string note = "Maker\0private"s + dark + "end of note";
  const std::size_t photo =
      add(directory({{0x9214, 3, 4, word(add(half(10) + half(20) + half(6) + half(8)))},
                     {0x927C, 7, note.size(), word(add(note))},
                     {0xA002, 3, 1, half(64) + half(0)},
                     {0xA003, 4, 1, word(48)}},
                    0, order));
  const std::size_t thumbnail =
      add(directory({{0x201, 4, 1, word(add(dark))}, {0x202, 4, 1, word(dark.size())}}, 0, order));
  const std::size_t picture = add(directory({{274, 3, 1, half(6) + half(0)},
                                             {282, 5, 1, word(add(word(300) + word(1)))},
                                             {283, 5, 1, word(add(word(150) + word(1)))},
                                             {0x8769, 4, 1, word(photo)}},
                                            thumbnail, order));
  return exif.replace(4, 4, word(picture));
}

std::string xmp_with(std::string_view properties) {
  return R"(<?xpacket begin=""?><x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description
 xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmlns:tiff="http://ns.adobe.com/tiff/1.0/"
 xmlns:a="http://ns.adobe.com/xmp/sType/Area#" xmlns:mine="urn:mine"
 xmlns:MPReg="http://ns.microsoft.com/photo/1.2/t/Region#"
 xmlns:iptc="http://iptc.org/std/Iptc4xmpExt/2008-02-29/"
 xmlns:cam="http://ns.google.com/photos/1.0/camera/"
 xmlns:GImage="http://ns.google.com/photos/1.0/image/")" +
         std::string(properties) + "</rdf:Description></rdf:RDF></x:xmpmeta>";
}

std::string camera_jpeg(ByteOrder order) {
  const std::string xmp = xmp_with(R"( cam:MotionPhoto="1"><mine:Face a:x="0.2" a:y="0.3"/>)");
  const std::string resources =
      "8BIM\x04\x0C\0\0"s + encoded(3, 4) + "old\0"s + "8BIM\x04\x04\0\0"s + encoded(4, 4) + "IPTC";
  const std::string coded = jpeg_of(noisy_picture(64, 48, 30));
  return JpegParts(coded).with_metadata(
      JpegSegment::make(0xE0, "JFIF\0\1\1\1"s + encoded(300, 2) + encoded(150, 2) + "\0\0"s) +
      JpegSegment::make(0xE1, "Exif\0\0"s + camera_exif(order)) +
      JpegSegment::make(0xE1, "http://ns.adobe.com/xap/1.0/\0"s + xmp) +
      JpegSegment::make(0xED, "Photoshop 3.0\0"s + resources));
}

std::map<std::string, std::string> outlined_files() {
  const std::string pixels(24, 'x');
  const std::string size = encoded(4, 4) + encoded(2, 4);
  const std::string exr_head =
      "v/1\1"s + little({2}) + "dataWindow\0box2i\0"s + little({16, 0, 0, 3, 1}) + '\0';
  const auto tiff_field = [](int tag, std::uint64_t value) {
    return Field{tag, 4, 1, little({value})};
  };
  return {
      {"bmp",
       "BM" + little({78, 0, 54, 40, 4, 2}) + little({1, 24}, 2) + std::string(24, '\0') + pixels},
      {"exr", exr_head + little({exr_head.size() + 8}, 8) + little({0, 24}) + pixels},
      {"gif", "GIF89a" + little({4, 2}, 2) + "\0\0\0!\xFE\1c\0,"s + little({0, 0, 4, 2}, 2) +
                  "\0\2\3abc\0"s},
      {"hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n" + std::string(32, 'x')},
      {"heic",
       box("ftyp", "heic") + box("meta", box("ispe", little({0}) + size)) + box("mdat", pixels)},
      {"jpg", jpeg_of(noisy_picture(4, 2))},
      {"pfm", "Pf\n4 2\n-1.0\n" + std::string(32, 'x')},
      {"png", "\x89PNG\r\n\x1A\n" + encoded(13, 4) + "IHDR" + size + "\x08\2\0\0\0sum."s +
                  encoded(3, 4) + "tEXtA\0bsum."s + encoded(0, 4) + "IENDsum."},
      {"ppm", "P6\n# a comment\n4 2\n255\n" + pixels},
      {"psd", "8BPS\0\1\0\0\0\0\0\0\0\1"s + encoded(2, 4) + encoded(4, 4) + "\0\x08\0\1"s +
                  std::string(12, '\0') + "\0\1\0\2\0\2abcd"s},
      {"qoi", "qoif" + size + "\3\0\xC7\0\0\0\0\0\0\0\1"s},
      {"tga", "\0\0\x0A"s + std::string(9, '\0') + little({4, 2}, 2) + "\x18\0\x83rgb\x03"s +
                  pixels.substr(12)},
      {"tif", "II*\0"s + little({8}) +
                  directory({tiff_field(256, 4), tiff_field(257, 2), tiff_field(273, 62),
                             tiff_field(279, 24)},
                            0, kLittle) +
                  pixels},
      {"webp", "RIFF" + little({22}) + "WEBPVP8X" + little({10, 0}) + little({3, 1}, 3)},
  };
}

}  // namespace planish::test
