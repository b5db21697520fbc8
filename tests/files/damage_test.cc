// SPDX-License-Identifier: LGPL-3.0-or-later

// No file is taken for whole that is not.
#include <gtest/gtest.h>

#include <random>

#include "filters/settings/messages.h"
#include "plugin/files/codecs/jpeg_codec.h"
#include "plugin/files/codecs/radiance.h"
#include "plugin/files/disk/paths.h"
#include "plugin/files/inspection/inspection.h"
#include "plugin/files/structure/jpeg_segments.h"
#include "plugin/files/structure/outline.h"
#include "tests/files/arbitrary_file.h"
#include "tests/files/samples.h"

namespace planish::test {
namespace {

template <class Action>
std::string refusal_by(const Action& action) {
  try {
    action();
    return "";
  } catch (const Error& error) {
    return error.what();
  }
}

std::string refusal_of(const std::string& jpeg) {
  return refusal_by([&] {
    check_picture(jpeg, "jpg");
    decode_jpeg(jpeg);
  });
}

std::string before_end(std::string jpeg, const std::string& bytes) {
  return jpeg.insert(jpeg.size() - 2, bytes);
}

std::string with_stray_bytes(std::string jpeg) {
  return jpeg.insert(jpeg.find("\xFF\xC4"), "stray");
}

TEST(Outline, GivesTheSizeAndMissesAnyBytesCutOff) {
  for (const auto& [extension, file] : outlined_files()) {
    SCOPED_TRACE(extension);
    const Outline outline = outline_of(file, extension);
    EXPECT_EQ(std::pair(outline.width, outline.height),
              std::pair(std::uint64_t{4}, std::uint64_t{2}));
    const std::string& kind = extension;
    EXPECT_EQ(refusal_by([&, &whole = file] { check_picture(whole, kind); }), "");
    for (std::size_t length = 0; length < file.size(); ++length) {
      const std::string start = file.substr(0, length);
      EXPECT_LE(outline_of(start, extension).least_length, file.size()) << length;
      if (length + 4 < file.size()) continue;
      EXPECT_NE(refusal_by([&] {
                  check_picture(start, kind);
                  if (kind == "hdr") decode_radiance(start);
                }),
                "")
          << length;
    }
  }
}

TEST(Inspection, ALongFileIsNotJudgedByTheLengthOfItsStart) {
  // Read as plain pixels, which zeros stand for, its merged picture would not fit.
  constexpr int kSide = 4000;
  constexpr int kLayers = 5 << 20;
  std::string psd = std::string("8BPS\0\1\0\0\0\0\0\0\0\1", 14) + encoded(kSide, 4) +
                    encoded(kSide, 4) + encoded(8, 2) + encoded(1, 2) + encoded(0, 8) +
                    encoded(kLayers, 4) + std::string(kLayers, '\0') + encoded(1, 2);
  for (int row = 0; row < kSide; ++row) psd += encoded(2, 2);
  psd.append(2 * kSide, 'x');
  const std::string path = path_in(testing::TempDir(), "layers.psd");
  write_file(path, psd);
  EXPECT_EQ(refusal_by([&] { read_picture_file(path); }), "");
  std::remove(path.c_str());
}

TEST(Inspection, NamesTheCause) {
  const std::string jpeg = jpeg_of(noisy_picture(16, 16));
  const auto with_frame = [&](const std::string& fields) {
    return std::string(jpeg).replace(jpeg.find("\xFF\xC0") + 4, fields.size(), fields);
  };
  EXPECT_EQ(refusal_of(""), "It is empty.");
  EXPECT_TRUE(contains(refusal_of(with_frame("\x0C")), "12-bit"));
  EXPECT_TRUE(contains(refusal_of(with_frame("\x08" + encoded(0xC350C350, 4))), "limit is 2000"));
  EXPECT_TRUE(contains(refusal_of(with_frame("\x08" + encoded(0x61A861A8, 4))),
                       "too small to hold the 25000 × 25000"));
}

TEST(Jpeg, LostPixelsAreFoundBehindAHarmlessWarning) {
  for (const bool is_progressive : {false, true}) {
    const std::string whole = jpeg_of(noisy_picture(128, 96), is_progressive);
    EXPECT_EQ(refusal_of(with_stray_bytes(whole)), "");
    EXPECT_FALSE(decode_jpeg(with_stray_bytes(whole)).is_doubtful);

    const std::size_t middle = whole.size() * 2 / 5;
    const std::size_t scan = whole.find("\xFF\xDA");
    for (const std::string& damaged :
         {std::string(whole).erase(middle, 512), std::string(whole).replace(middle, 512, 512, '\0'),
          whole.substr(0, middle) + "\xFF\xD9",
          std::string(whole).replace(scan + 2, 2, "\0\3", 2)}) {
      EXPECT_TRUE(refusal_of(with_stray_bytes(damaged)).starts_with("It is damaged"));
    }
  }
}

TEST(Jpeg, BytesAfterThePixelsAreJudgedByWhatTheyAre) {
  const std::string whole = jpeg_of(noisy_picture(32, 32));
  EXPECT_FALSE(decode_jpeg(before_end(whole, std::string(999, '\0'))).is_doubtful);
  EXPECT_TRUE(decode_jpeg(before_end(whole, "a camera's slip")).is_doubtful);
  EXPECT_TRUE(
      decode_jpeg(std::string(whole).replace(whole.size() - 66, 64, 999, '\0')).is_doubtful);
  EXPECT_THROW(decode_jpeg(before_end(whole, std::string(99, 'x'))), Error);
}

TEST(Jpeg, MissingScansAreNoticed) {
  const std::string whole = jpeg_of(noisy_picture(32, 32), /*is_progressive=*/true);
  EXPECT_TRUE(decode_jpeg(whole.substr(0, whole.rfind("\xFF\xC4")) + "\xFF\xD9").is_doubtful);
}

TEST(Files, ArbitraryDamageBreaksNoParser) {
  std::vector<std::string> samples = {camera_jpeg(), camera_exif(ByteOrder::kBig),
                                      xmp_with(" tiff:Orientation='6'><a:x>0.5</a:x><a:y>1</a:y>")};
  samples.emplace_back(
      "[One]\nsteps=denoise\n  strength=2;!smooth;\n# A comment\n[Two]\nsteps=cartoon");
  for (const auto& [extension, file] : outlined_files()) samples.push_back(file);
  std::mt19937 random(2026);
  for (int trial = 0; trial < 4000; ++trial) {
    std::string file = samples[trial % samples.size()];
    for (int changes = 1 + random() % 4; changes > 0 && !file.empty(); --changes) {
      const std::size_t at = random() % file.size();
      const std::string options[] = {"", std::string(1, random()), std::string(4, '\xFF'),
                                     std::string(4, '\0'), file.substr(random() % file.size(), 9)};
      const std::string& bytes = options[random() % std::size(options)];
      file.replace(at, random() % 4 == 0 ? random() % 64 : bytes.size(), bytes);
    }
    ASSERT_EQ(check_arbitrary_file(file), "") << "trial " << trial;
  }
}

}  // namespace
}  // namespace planish::test
