// SPDX-License-Identifier: LGPL-3.0-or-later

// Every part of a file is known, named or refused.
#include "plugin/files/inspection/contents.h"

#include <gtest/gtest.h>

#include "filters/settings/messages.h"
#include "plugin/files/codecs/second_opinion.h"
#include "plugin/files/metadata/tiff_copy.h"
#include "plugin/files/structure/tiff.h"
#include "tests/files/samples.h"

namespace planish::test {
namespace {

using namespace std::string_literals;
using Words = std::vector<std::string>;

std::string heif_box(const std::string& type, const std::string& contents) {
  return encoded(8 + contents.size(), 4) + type + contents;
}

std::string full_box(const std::string& type, const std::string& contents, int version = 0) {
  return heif_box(type, encoded(version << 24, 4) + contents);
}

struct HeifItem {
  std::string type;
  std::vector<std::string> properties;
  // How it refers to the first item.
  std::string reference = {};
};

// The first item is the primary one.
Contents heif_with(const std::vector<HeifItem>& items) {
  std::string types;
  std::string references;
  std::string properties;
  std::string owners;
  int id = 0;
  int count = 0;
  for (const HeifItem& item : items) {
    types += full_box("infe", encoded(++id, 2) + encoded(0, 2) + item.type + '\0', 2);
    if (!item.reference.empty())
      references += heif_box(item.reference, encoded(id, 2) + "\0\1\0\1"s);
    owners += encoded(id, 2) + encoded(item.properties.size(), 1);
    for (const std::string& property : item.properties) {
      properties += property;
      owners += encoded(++count, 1);
    }
  }
  return contents_of(
      heif_box("ftyp", "heic") +
          full_box("meta", full_box("pitm", encoded(1, 2)) +
                               full_box("iinf", encoded(id, 2) + types) +
                               full_box("iref", references) +
                               heif_box("iprp", heif_box("ipco", properties) +
                                                    full_box("ipma", encoded(id, 4) + owners))),
      "heic");
}

const std::string kSize = full_box("ispe", encoded(40, 4) + encoded(30, 4));

HeifItem auxiliary(const std::string& purpose) {
  return {"hvc1", {kSize, full_box("auxC", purpose + '\0')}, "auxl"};
}

TEST(Heif, AlphaAndThumbnailsAreNoLoss) {
  const Contents contents = heif_with({{"hvc1", {kSize, heif_box("irot", "\1")}},
                                       {"hvc1", {kSize}, "thmb"},
                                       auxiliary("urn:mpeg:hevc:2015:auxid:1"),
                                       {"Exif", {}, "cdsc"}});
  EXPECT_EQ(contents.unloaded.list(), Words());
  EXPECT_EQ(contents.width, 30);
  EXPECT_TRUE(contents.has_exif);
}

TEST(Heif, EveryOtherItemIsNamed) {
  const Contents contents = heif_with({{"hvc1", {kSize}},
                                       {"hvc1", {kSize}},
                                       auxiliary("urn:mpeg:hevc:2015:auxid:2"),
                                       auxiliary("urn:new:matte"),
                                       {"uri ", {}}});
  EXPECT_EQ(contents.unloaded.list(),
            (Words{"the extra pictures, such as a stereo view or a preview", "the depth map",
                   "the part “urn:new:matte”", "the part “uri ”"}));
  EXPECT_FALSE(contents.has_gain_map);
}

TEST(Heif, HdrIsFoundInEachOfItsForms) {
  EXPECT_TRUE(heif_with({{"hvc1", {kSize}}, auxiliary("urn:com:apple:photo:2020:aux:hdrgainmap")})
                  .has_gain_map);
  EXPECT_TRUE(heif_with({{"av01", {kSize}}, {"tmap", {kSize}, "dimg"}}).has_gain_map);
  for (const int curve : {13, 16, 18}) {
    const std::string colours =
        heif_box("colr", "nclx" + encoded(9, 2) + encoded(curve, 2) + encoded(9, 3));
    EXPECT_EQ(heif_with({{"av01", {kSize, colours}}}).colours,
              curve == 13 ? Contents::Colours::kKnown : Contents::Colours::kHdrCurve);
  }
}

// The starts of files from libjxl's encoder.
TEST(JpegXl, TheHeaderGivesTheSizeAndTheCurve) {
  const std::pair<std::string, Contents::Colours> cases[] = {
      {"\xFF\x0A\xD7\x40\x42\x71\x21\x00\x12\x88"s, Contents::Colours::kKnown},
      {"\xFF\x0A\xD7\xC0\x82\xE2\x42\x08\x08\x10"s, Contents::Colours::kKnown},
      {"\xFF\x0A\xD7\x40\x42\x1E\x3D\x02\x00\x12"s, Contents::Colours::kHdrCurve},
      {"\xFF\x0A\xD7\x40\x42\x9E\x81\x08\x00\x12"s, Contents::Colours::kHdrCurve}};
  for (const auto& [start, colours] : cases) {
    const Contents contents = contents_of(start, "jxl");
    EXPECT_EQ(std::tuple(contents.width, contents.height, contents.colours),
              std::tuple(128U, 96U, colours));
    EXPECT_EQ(contents.unloaded.list(), Words());
  }
}

TEST(OpenExr, FurtherChannelsAndAttributesAreNamed) {
  const auto attribute = [](const std::string& name, const std::string& value) {
    return name + "\0type\0"s + encoded(value.size(), 4, ByteOrder::kLittle) + value;
  };
  const auto channel = [](const std::string& name) {
    return name + "\0\1"s + std::string(15, '\0');
  };
  const Contents contents =
      contents_of("v/1\1\2\0\0\0"s + attribute("channels", channel("R") + channel("Z") + '\0') +
                      attribute("owner", "Ann") + '\0',
                  "exr");
  EXPECT_EQ(contents.unloaded.list(), (Words{"the part “Z”", "the part “owner”"}));
  EXPECT_EQ(contents.bits, 16);
}

TEST(Contents, WhatFollowsAPictureIsNamed) {
  for (const char* extension : {"png", "ppm", "tga", "webp", "bmp"}) {
    const std::string file = outlined_files().at(extension);
    const std::size_t before = contents_of(file, extension).unloaded.list().size();
    const Words after = contents_of(file + "a second picture", extension).unloaded.list();
    ASSERT_EQ(after.size(), before + 1) << extension;
    EXPECT_EQ(after.back(), "the 16 bytes that follow the picture");
  }
}

TEST(TiffCopy, AMakerNoteStaysWhereItWas) {
  const std::string before = camera_exif(ByteOrder::kBig);
  Losses losses;
  const std::string after = with_new_pages(before, {}, losses);
  const auto note_of = [](const std::string& file) {
    Bytes bytes(file);
    const Tiff tiff(bytes);
    const TiffDirectory exif = tiff.child(tiff.pages().at(0), TiffTag::kExifDirectory);
    return std::pair(exif.find(TiffTag::kMakerNote)->values_at,
                     std::string(tiff.stored(exif, TiffTag::kMakerNote)));
  };
  EXPECT_EQ(note_of(after), note_of(before));
  EXPECT_EQ(losses.list(), Words());
}

TEST(SecondOpinion, TellsAnotherPictureFromOtherRounding) {
  EXPECT_TRUE(look_alike(noisy_picture(64, 48, 100), noisy_picture(64, 48, 102)));
  EXPECT_FALSE(look_alike(noisy_picture(64, 48, 100), noisy_picture(64, 48, 155)));
  EXPECT_FALSE(look_alike(noisy_picture(64, 48), noisy_picture(48, 64)));
}

}  // namespace
}  // namespace planish::test
