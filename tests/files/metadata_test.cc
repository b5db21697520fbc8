// SPDX-License-Identifier: LGPL-3.0-or-later

// Metadata changes only where it would otherwise be false.
#include <gtest/gtest.h>

#include "plugin/files/codecs/jpeg_codec.h"
#include "plugin/files/metadata/exif.h"
#include "plugin/files/metadata/jpeg_metadata.h"
#include "plugin/files/metadata/thumbnails.h"
#include "plugin/files/metadata/xmp.h"
#include "plugin/files/structure/tiff.h"
#include "tests/files/samples.h"

namespace planish::test {
namespace {

using namespace std::string_literals;
using Words = std::vector<std::string>;

std::string turned(std::string_view properties, int orientation = 6) {
  Losses losses;
  return updated_xmp(xmp_with(properties), {orientation}, 200, 100, losses);
}

struct Carried {
  explicit Carried(const std::string& segments, const std::string& trailer = "") {
    const std::string coded = jpeg_of(noisy_picture(8, 8));
    const std::string file = JpegParts(coded).with_metadata(segments) + trailer;
    name_attachments(JpegParts(file), losses);
    result = metadata_for(JpegParts(file), noisy_picture(8, 8), losses);
  }

  Losses losses;
  std::string result;
};

TEST(Orientation, ABoxGoesWhereItsPixelsGo) {
  for (int number = 1; number <= 8; ++number) {
    Packed picture = noisy_picture(7, 5);
    *picture.at(1, 3) = 255;
    const Orientation::Box box = Orientation{number}.turned({1, 3, 1, 1}, 7, 5);
    EXPECT_EQ(*upright(std::move(picture), {number}).at(box.x, box.y), 255) << number;
  }
}

TEST(Orientation, CanBeUndone) {
  for (int number = 1; number <= 8; ++number) {
    const Orientation orientation = {number};
    const Orientation::Box there = orientation.turned({0.125, 0.25});
    const Orientation::Box back = orientation.undone().turned(there);
    EXPECT_EQ(std::pair(back.x, back.y), std::pair(0.125, 0.25)) << number;
  }
}

TEST(Xmp, APolygonTurnsInTheUnitOfItsBoundary) {
  const auto polygon = [](const std::string& x, const std::string& y) {
    return "><iptc:RegionBoundary><iptc:rbUnit>pixel</"
           "iptc:rbUnit><iptc:rbVertices><rdf:Seq><rdf:li><iptc:rbX>" +
           x + "</iptc:rbX><iptc:rbY>" + y +
           "</iptc:rbY></rdf:li></rdf:Seq></iptc:rbVertices></iptc:RegionBoundary>";
  };
  EXPECT_EQ(turned(polygon("30", "10")), xmp_with(polygon("90", "30")));
}

TEST(Exif, TurnsInPlaceInEitherByteOrder) {
  using enum TiffTag;
  for (const ByteOrder order : {ByteOrder::kLittle, ByteOrder::kBig}) {
    const std::string before = camera_exif(order);
    std::string exif = before;
    turn_exif(exif, exif_orientation(exif), 64, 48);
    ASSERT_EQ(exif.size(), before.size());
    EXPECT_EQ(exif_orientation(exif).number, 1);

    Bytes bytes(exif);
    const Tiff tiff(bytes);
    const TiffDirectory photo = tiff.child(tiff.pages()[0], kExifDirectory);
    EXPECT_EQ(bytes.number(tiff.pages()[0].find(kXResolution)->values_at, 4), 150);
    EXPECT_EQ(tiff.value(photo, kPixelWidth), 48);
    EXPECT_EQ(tiff.value(photo, kPixelHeight), 64);
    for (int n = 0; n < 4; ++n) {
      EXPECT_EQ(tiff.value(photo, kSubjectArea, n), std::vector<unsigned>({28, 10, 8, 6})[n]);
    }
    const std::size_t note = before.find("Maker");
    const std::size_t length = before.find("end of note") - note;
    EXPECT_EQ(exif.substr(note, length), before.substr(note, length));
  }
}

TEST(Thumbnails, EveryOneShowsTheNewPictureAndNothingMoves) {
  const std::string before = camera_exif(ByteOrder::kLittle);
  std::string exif = before;
  renew_thumbnails(exif, noisy_picture(48, 64, 200));
  EXPECT_EQ(exif.size(), before.size());
  EXPECT_EQ(exif.find("end of note"), before.find("end of note"));
  for (const std::size_t at : {before.find("\xFF\xD8"), before.rfind("\xFF\xD8")}) {
    const Packed thumbnail = decode_jpeg(exif.substr(at)).pixels;
    EXPECT_EQ(std::pair(thumbnail.width, thumbnail.height), std::pair(24, 32));
    EXPECT_NEAR(*thumbnail.at(9, 9), 200, 16);
  }
}

TEST(Xmp, WhatIsNotWellFormedIsKeptToTheByte) {
  const std::string odd =
      " xmp:Rating='5' xmp:Rating = \"4\"><mine:A>Tom & K\xE4the < 3</mine:A><!-- <a:x> -->"
      "<mine:x>0.1</mine:x><mine:y>0.2</mine:y></mine:Stray>";
  EXPECT_EQ(turned(" tiff:Orientation='6'" + odd), xmp_with(" tiff:Orientation='1'" + odd));
}

TEST(Xmp, RegionsTurnAsAttributesOrElementsInEveryConvention) {
  EXPECT_EQ(turned(R"(><mine:F a:x="0.2" a:y="0.3" a:w="0.1" a:h="0.25"/>)"),
            xmp_with(R"(><mine:F a:x="0.7" a:y="0.2" a:w="0.25" a:h="0.1"/>)"));
  EXPECT_EQ(turned("><mine:F><a:x>0.2</a:x> <a:y>0.3</a:y></mine:F>", 3),
            xmp_with("><mine:F><a:x>0.8</a:x> <a:y>0.7</a:y></mine:F>"));
  EXPECT_EQ(turned(" MPReg:Rectangle='0.1, 0.2, 0.3, 0.5'>", 8),
            xmp_with(" MPReg:Rectangle='0.2, 0.6, 0.5, 0.3'>"));
  EXPECT_EQ(
      turned(" iptc:rbUnit='pixel' iptc:rbX='10' iptc:rbY='20' iptc:rbW='5' iptc:rbH='30'>"),
      xmp_with(" iptc:rbUnit='pixel' iptc:rbX='50' iptc:rbY='10' iptc:rbW='30' iptc:rbH='5'>"));
}

TEST(Xmp, ThumbnailsAndTheTagsOfAVideoGoUnderAnyPrefix) {
  EXPECT_EQ(
      turned(" cam:MotionPhoto='1' cam:BurstID='7'><xmp:Thumbnails><rdf:Alt/></xmp:Thumbnails>", 1),
      xmp_with(" cam:BurstID='7'>"));
}

TEST(JpegMetadata, SegmentsThatNeedNoChangeStayInTheirOrder) {
  const std::string segments =
      JpegSegment::make(0xFE, "a comment") + JpegSegment::make(0xEC, "Ducky\0\1"s) +
      JpegSegment::make(0xE1, "http://ns.adobe.com/xap/1.0/\0"s + xmp_with(">")) +
      JpegSegment::make(0xED, "Photoshop 3.0\0not understood"s);
  const Carried carried(segments, std::string(9, '\0'));
  EXPECT_EQ(carried.result, segments);
  EXPECT_EQ(carried.losses.list(), Words());
}

TEST(JpegMetadata, DensityTurnsAndPhotoshopsThumbnailGoes) {
  const std::string file = camera_jpeg();
  Losses losses;
  const std::string result = metadata_for(JpegParts(file), noisy_picture(48, 64), losses);
  EXPECT_TRUE(contains(result, "JFIF\0\1\1\1"s + encoded(150, 2) + encoded(300, 2)));
  EXPECT_TRUE(result.ends_with("Photoshop 3.0\0"s + "8BIM\x04\x04\0\0\0\0\0\4IPTC"s));
  EXPECT_EQ(losses.list(), Words{"the video"});
}

TEST(JpegMetadata, WhateverIsDroppedIsNamed) {
  const std::string picture = jpeg_of(noisy_picture(8, 8));
  const std::string index = JpegSegment::make(0xE2, "MPF\0"s);
  const std::pair<Carried, const char*> cases[] = {
      {Carried(index, picture), "extra pictures"},
      {Carried(index, picture + "hdrgainmap"), "gain map"},
      {Carried("", "ftypisom moov mdat"), "video"},
      {Carried("", "private"), "7 bytes"},
      {Carried(JpegSegment::make(0xEB, "JP c2pa")), "credentials"},
      {Carried(JpegSegment::make(0xE4, picture.substr(0, 99)) + JpegSegment::make(0xE4, "rest")),
       "APP4"}};
  for (const auto& [carried, words] : cases) {
    EXPECT_EQ(carried.result, "") << words;
    ASSERT_FALSE(carried.losses.list().empty()) << words;
    EXPECT_TRUE(contains(carried.losses.list()[0], words)) << carried.losses.list()[0];
  }
}

TEST(JpegMetadata, ExtendedXmpLosesTheUnfilteredPictureAndGetsANewDigest) {
  const std::string digest(32, 'A');
  const std::string more = xmp_with(" GImage:Data='unfiltered' mine:Long='kept'>");
  std::string segments = JpegSegment::make(
      0xE1, "http://ns.adobe.com/xap/1.0/\0"s + xmp_with(" mine:HasExtendedXMP='" + digest + "'>"));
  for (std::size_t at = 0; at < more.size(); at += 200) {
    segments += JpegSegment::make(0xE1, "http://ns.adobe.com/xmp/extension/\0"s + digest +
                                            encoded(more.size(), 4) + encoded(at, 4) +
                                            more.substr(at, 200));
  }
  const std::string result = Carried(segments).result;
  EXPECT_TRUE(result.ends_with(xmp_with(" mine:Long='kept'>")));
  const std::string renewed = result.substr(result.find("XMP='") + 5, 32);
  EXPECT_NE(renewed, digest);
  EXPECT_TRUE(contains(result, "extension/\0"s + renewed));
}

}  // namespace
}  // namespace planish::test
