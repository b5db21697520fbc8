// What each effect is for. What all filters share is tested over the catalogue.
#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <set>

#include "filters/effects/canny.h"
#include "filters/effects/slic.h"
#include "filters/kernels/strokes.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

constexpr std::array kSmoothers = {"smoother=denoise", "smoother=remove-texture",
                                   "smoother=smooth"};

Image flat(int width, int height, int channels, float value) {
  return {{0, 0, width, height}, channels, value};
}

Image scaled(const View& picture, float factor) {
  return paint(picture.rect().width, picture.rect().height, picture.channels(),
               [&](int channel, int x, int y) { return factor * *picture.at(channel, x, y); });
}

// A red disc on grey, all of it under a weave.
Image subject_on_backdrop() {
  return with_weave(paint(96, 80, 3,
                          [](int channel, int x, int y) {
                            if (std::hypot(x - 52, y - 38) > 20) return 0.55F;
                            return channel == 0 ? 0.8F : 0.15F;
                          }),
                    4, 0.04F);
}

constexpr Rect kOnSubject = {44, 30, 16, 16};
constexpr Rect kOnBackdrop = {4, 4, 20, 72};

TEST(EnhanceDetail, EachAmountBoostsItsOwnScale) {
  const Rect inner = {16, 16, 32, 32};
  const auto gain = [&](float period, const char* settings) {
    const Image input = with_weave(flat(64, 64, 1, 0.5F), period, 0.02F);
    return deviation_of(run("enhance-detail", settings, input).window(inner)) /
           deviation_of(input.window(inner));
  };
  EXPECT_NEAR(gain(3, "fine=1 coarse=0"), 2, 0.25);
  EXPECT_NEAR(gain(3, "fine=0 coarse=1"), 1, 0.15);
  EXPECT_NEAR(gain(20, "fine=1 coarse=0"), 1, 0.3);
  EXPECT_GT(gain(20, "fine=0 coarse=1"), 1.5);
  EXPECT_LT(gain(3, "fine=-1 coarse=0"), 0.25);
}

TEST(EnhanceDetail, AnEdgeGetsNoHaloAndNoReversal) {
  constexpr float kOneLevel = 1.0F / 255;
  for (const std::string smoother : kSmoothers) {
    for (const float height : {0.1F, 0.25F, 0.6F}) {
      for (const float softness : {0.01F, 2.0F, 6.0F}) {
        const Image edge = paint(128, 4, 1, [&](int, int x, int) {
          return 0.5F + height / 2 * std::tanh((x - 63.5F) / softness);
        });
        const View result = run("enhance-detail", smoother + " fine=2 coarse=2", edge);
        const float* row = result.row(0, 2);
        float highest = row[0];
        float fall = 0;
        for (int x = 1; x < 128; ++x) {
          highest = std::max(highest, row[x]);
          fall = std::max(fall, highest - row[x]);
        }
        EXPECT_LT(fall, kOneLevel) << smoother << ", " << height << " over " << softness;
      }
    }
  }
}

TEST(EnhanceDetail, KeepsColourRatiosAndDoesNotClip) {
  const Image input = subject_on_backdrop();
  const View result = run("enhance-detail", "fine=8 coarse=8", input);
  EXPECT_GT(largest_difference(result, input), 0.1);
  for (int y = 0; y < input.rect().height; y += 3) {
    for (int x = 0; x < input.rect().width; ++x) {
      ASSERT_NEAR(*result.at(1, x, y) / *result.at(0, x, y),
                  *input.at(1, x, y) / *input.at(0, x, y), 1e-5);
      ASSERT_LT(*result.at(0, x, y), 1);
    }
  }
}

// The same texture in a dark room and, twelve stops brighter, outside.
Image room_with_window() {
  const Image texture = with_weave(flat(96, 32, 3, 1), 4, 0.2F);
  return paint(96, 32, 3, [&](int channel, int x, int y) {
    return *texture.at(channel, x, y) * (x < 48 ? 0.01F : 40.0F) * (channel == 2 ? 0.7F : 1);
  });
}

TEST(ToneMap, CompressesLightingAndKeepsTexture) {
  const auto contrast = [](const View& part) { return deviation_of(part) / mean_of(part); };
  const Rect room = {4, 4, 36, 24};
  const Rect window = {56, 4, 36, 24};
  const Image input = room_with_window();
  for (const std::string smoother : kSmoothers) {
    const View green = run("tone-map", smoother + " detail=1", input).select(1);
    EXPECT_GT(mean_of(green.window(room)), 0.01) << smoother;
    EXPECT_LT(mean_of(green.window(window)), 0.95) << smoother;
    EXPECT_GT(mean_of(green.window(window)), 4 * mean_of(green.window(room))) << smoother;
    EXPECT_NEAR(contrast(green.window(room)) / contrast(input.select(1).window(room)), 1, 0.15)
        << smoother;
    // No dark halo beside the window.
    EXPECT_NEAR(mean_of(green.window({43, 4, 4, 24})) / mean_of(green.window(room)), 1, 0.2)
        << smoother;
  }
}

// A sky with nothing in it above a lit street, and the same noise in both.
Image night(std::array<float, 3> lamp, float noise) {
  const Image scene = paint(160, 160, 3, [&](int c, int x, int y) {
    return y < 90 ? 0.0002F : lamp[c] * std::exp2(-x / 30.0F) * (y % 16 < 8 ? 1 : 0.6F);
  });
  return with_noise(scene, noise);
}

TEST(ToneMap, ASkyBelowTheNoiseStaysDarkAndTheStreetIsSeen) {
  const View result = run("tone-map", "", night({1, 0.9F, 0.8F}, 0.0004F));
  const View sky = result.window({0, 0, 160, 80});
  EXPECT_LT(mean_of(sky), 0.002);
  EXPECT_LT(deviation_of(sky), 0.002);
  EXPECT_GT(mean_of(result.window({120, 100, 40, 60})), 0.02);
}

TEST(ToneMap, ALampOfOneDeepColourBurnsNothingOut) {
  const View street = run("tone-map", "", night({1, 0.15F, 0.01F}, 0)).window({40, 100, 120, 60});
  EXPECT_LT(mean_of(street.select(0)), 0.55);
  EXPECT_GT(mean_of(street.select(1)), 0.17 * mean_of(street.select(0)));
}

TEST(ToneMap, ARedSubjectWithNoisyShadowsIsNeitherNightNorLamplight) {
  const Image subject = paint(160, 160, 3, [](int c, int x, int) {
    return (c == 0 ? 1 : 0.1F) * std::exp2(static_cast<float>(x) / 32 - 5);
  });
  const Filter& filter = find_filter("tone-map");
  Rig rig(filter, Settings(filter.controls), with_noise(subject, 0.004F));
  EXPECT_EQ(std::ranges::count(rig.job.measurement(rig.runner), ','), 3);
}

TEST(ToneMap, AWeakStepGetsNoHalo) {
  for (const std::string smoother : kSmoothers) {
    const View result =
        run("tone-map", smoother + " compression=3 detail=2", step_edge(160, 4, 1, 0.1F, 0.25F));
    const Image expected = step_edge(160, 4, 1, *result.at(0, 0, 0), *result.at(0, 159, 0));
    EXPECT_LT(largest_difference(result, expected), 0.002) << smoother;
  }
}

TEST(ToneMap, TheInputsScaleDoesNotMatter) {
  const Image input = room_with_window();
  const View expected = run("tone-map", "", input);
  for (const float factor : {16.0F, 1e-5F, 3e7F}) {
    EXPECT_LT(largest_difference(run("tone-map", "", scaled(input, factor)), expected), 0.003);
  }
}

TEST(ToneMap, ExposureIsInStopsAndNoSaturationIsGrey) {
  const auto room = [](const char* settings) {
    return run("tone-map", settings, room_with_window()).window({0, 0, 40, 32});
  };
  EXPECT_NEAR(mean_of(room("exposure=-1")) / mean_of(room("")), 0.5, 0.02);
  const View grey = room("saturation=0");
  EXPECT_LT(largest_difference(grey.select(0), grey.select(2)), 1e-6);
}

TEST(ToneMap, ZeroNegativeAndHugeValuesStayOnTheDisplay) {
  constexpr std::array kValues = {0.0F, -5.0F, 1e-38F, 1e-20F, 0.3F, 9e17F, 1e38F, -1e38F};
  Random random(1);
  const Image wild = paint(32, 24, 3, [&](int, int, int) { return kValues[random.between(0, 7)]; });
  for (const char* settings : {"", "detail=4 exposure=8 saturation=2 compression=0",
                               "measurement=stops,1e6,-1e6,1e6", "measurement=stops,0,1e6,0"}) {
    EXPECT_LE(largest_difference(run("tone-map", settings, wild), flat(32, 24, 3, 0.5F)), 0.5)
        << settings;
  }
  EXPECT_EQ(mean_of(run("tone-map", "", flat(8, 8, 3, 0))), 0);
}

TEST(ExtractEdges, DrawsTheFigureOfAMosaicAndNotItsTiles) {
  const Image mosaic = paint(96, 48, 3, [](int, int x, int y) {
    const bool joint = x % 6 == 0 || y % 6 == 0;
    return (x < 51 ? 0.3F : 0.7F) - (joint ? 0.2F : 0);
  });
  for (const std::string show : {"show=lines", "show=gradient"}) {
    const View ink = run("extract-edges", show + " background=black", mosaic);
    EXPECT_LT(mean_of(ink.window({6, 6, 34, 36})), 0.03) << show;
    EXPECT_LT(mean_of(ink.window({60, 6, 30, 36})), 0.03) << show;
    for (int y = 0; y < 48; ++y) EXPECT_GT(8 * mean_of(ink.window({47, y, 8, 1})), 0.9) << show;
  }
}

TEST(ExtractEdges, BackgroundsShowTheSameLines) {
  const Image input = artwork(48, 40, 1);
  const View ink = run("extract-edges", "background=black", input);
  const View transparent = run("extract-edges", "background=transparent", input);
  EXPECT_GT(mean_of(ink), 0.02);
  EXPECT_NEAR(mean_of(run("extract-edges", "", input)), 1 - mean_of(ink), 1e-6);
  EXPECT_EQ(largest_difference(transparent.select(1), ink), 0);
  const Image black_where_drawn =
      paint(ink.rect().width, ink.rect().height, 1,
            [&](int, int x, int y) { return std::lround(255 * *ink.at(0, x, y)) > 0 ? 0 : 1; });
  EXPECT_EQ(largest_difference(transparent.select(0), black_where_drawn), 0);
}

TEST(ExtractEdges, AFaintEdgeIsDrawnOnlyIfItLeadsToAStrongOneHoweverFar) {
  constexpr int kLength = 1500;
  const auto ink_at_start = [](float height_at_end) {
    const Image input = paint(kLength, 12, 1, [&](int, int x, int y) {
      const float nearness = std::clamp((x - kLength + 200) / 150.0F, 0.0F, 1.0F);
      return y < 6 ? 0.3F : 0.45F + nearness * (height_at_end - 0.15F);
    });
    const Filter& filter = find_filter("extract-edges");
    const Settings settings = Settings::parse(
        filter.controls,
        "background=black smoother=denoise size=0.25 threshold=5 measurement=texture,0.8,0,0");
    return mean_of(Rig(filter, settings, input).render({0, 0, 20, 12}));
  };
  EXPECT_GT(ink_at_start(0.5F), 1.0 / 12);
  EXPECT_EQ(ink_at_start(0.15F), 0);
}

TEST(ExtractEdges, HysteresisEqualsAFloodOverTheWholePicture) {
  Random random(3);
  const Image points = paint(280, 140, kEdgeChannels, [&](int, int, int) {
    const float chance = random.uniform();
    return chance < 0.001F ? 1 : chance < 0.39F ? 0.5F : 0;
  });
  Image expected = flat(280, 140, 1, 0);
  std::vector<Rect> open = split(points.rect(), 1, 1);
  std::erase_if(open, [&](Rect pixel) { return *points.at(0, pixel.x, pixel.y) < 1; });
  while (!open.empty()) {
    const Rect pixel = open.back();
    open.pop_back();
    const float strength = *points.at(0, pixel.x, pixel.y);
    if (std::exchange(*expected.at(0, pixel.x, pixel.y), strength) == strength) continue;
    for (const Rect next : split(pixel.grown(1) & points.rect(), 1, 1)) open.push_back(next);
  }

  const Stage edges = linked_edges(Stage({points.rect()}, kEdgeChannels, CacheKey(), Reach(),
                                         [&](Rect area, Runner&) { return points.window(area); }),
                                   0.25F, 0.75F);
  Runner runner;
  for (const Rect piece : split(points.rect(), 97, 71)) {
    EXPECT_EQ(largest_difference(edges.read(piece, runner).select(0), expected), 0);
  }
}

TEST(Strokes, BothBlursKeepStripesAlongThemAndRemoveThoseAcross) {
  const Rect inner = {12, 12, 21, 16};
  for_each_target([&](const char* target) {
    Runner runner;
    for (const float angle : {0.0F, 0.5F, 1.3F, 2.4F}) {
      const auto normal = [&](int axis, int, int) {
        return axis == 0 ? -std::sin(angle) : std::cos(angle);
      };
      const auto stripes = [](float direction) {
        return paint(48, 40, 1, [&](int, int x, int y) {
          return std::sin(0.8F * (y * std::cos(direction) - x * std::sin(direction)));
        });
      };
      for (const bool along : {true, false}) {
        const Image input = stripes(along ? angle : angle + 1.57F);
        const View expected = along ? View(input) : flat(48, 40, 1, 0);
        EXPECT_LT(largest_difference(blur_along_line(input, angle, 8, inner, runner), expected),
                  0.1)
            << target << ' ' << angle;
        EXPECT_LT(
            largest_difference(blur_along_edges(input, paint(48, 40, 2, normal), 8, inner, runner),
                               expected),
            0.1)
            << target << ' ' << angle;
      }
    }
  });
}

TEST(Cartoon, PaintsARampInFlatShades) {
  const Image ramp = paint(200, 4, 1, [](int, int x, int) { return x / 199.0F; });
  const View result = run("cartoon", "levels=5 softness=0 lines=0", ramp);
  std::map<long, int> counts;
  for (int x = 0; x < 200; ++x) ++counts[std::lround(*result.at(0, x, 2) * 100)];
  for (const long shade : {25, 50, 75}) EXPECT_GE(counts[shade], 48) << shade;
}

TEST(Cartoon, InksOutlinesAndPaintsOverTexture) {
  const View result = run("cartoon", "", subject_on_backdrop()).select(0);
  EXPECT_LT(deviation_of(result.window(kOnBackdrop)), 0.005);
  EXPECT_LT(deviation_of(result.window(kOnSubject)), 0.005);
  for (int degrees = 0; degrees < 360; degrees += 15) {
    float darkest = 1;
    for (int radius = 17; radius <= 22; ++radius) {
      darkest = std::min(darkest, *result.at(0, std::lround(52 + radius * std::cos(degrees / 57.3)),
                                             std::lround(38 + radius * std::sin(degrees / 57.3))));
    }
    EXPECT_LT(darkest, 0.3) << degrees;
  }
}

TEST(Pencil, DrawsOutlinesOnBarePaper) {
  const View result = run("pencil", "preset=outline", step_edge(64, 32, 1, 0.2F, 0.8F));
  EXPECT_LT(mean_of(result.window({31, 0, 2, 32})), 0.3);
  EXPECT_EQ(mean_of(result.window({0, 0, 24, 32})), 1);
}

TEST(Pencil, ShadesDarkPartsAndIsGreyUnlessColoured) {
  const View grey = run("pencil", "", subject_on_backdrop());
  EXPECT_EQ(largest_difference(grey.select(0), grey.select(2)), 0);
  EXPECT_LT(mean_of(grey.window(kOnSubject)), mean_of(grey.window(kOnBackdrop)) - 0.15);
  const View red = run("pencil", "colour=true", subject_on_backdrop()).window(kOnSubject);
  EXPECT_GT(mean_of(red.select(0)), mean_of(red.select(1)) + 0.3);
}

TEST(Pencil, TheSeedChangesTheGrainAndNotTheTone) {
  const Image input = flat(96, 96, 1, 0.3F);
  const View first = run("pencil", "seed=1", input);
  const View second = run("pencil", "seed=2", input);
  const View blended = run("pencil", "grain=0", input);
  EXPECT_TRUE(same_bits(first, run("pencil", "seed=1", input)));
  EXPECT_GT(largest_difference(first, second), 0.1);
  EXPECT_LT(deviation_of(blended), 1e-5);
  EXPECT_NEAR(mean_of(first), mean_of(blended), 0.02);
}

TEST(Superpixels, CellsFollowTheShapesUnderATexture) {
  const auto slope = [](int, int x, int y) { return 3 * x + y < 170 ? 0.35F : 0.65F; };
  const Image truth = paint(96, 64, 3, slope);
  const Image input = with_noise(with_weave(truth, 4, 0.1F), 0.02F);
  // The first are found at full size, the second in a reduced copy.
  for (const int across : {9, 3}) {
    const View result = run("superpixels", "cells=" + std::to_string(across), input);
    EXPECT_GT(psnr_between(result, truth), 30) << across;
    std::set<float> colours;
    for (int y = 0; y < 64; ++y) colours.insert(result.row(0, y), result.row(0, y) + 96);
    EXPECT_NEAR(colours.size(), across * across * 2.0 / 3, across / 3.0) << across;
  }
}

TEST(Superpixels, OutlinesLieWhereTheColoursChange) {
  const Image input = with_noise(artwork(64, 48, 1), 0.01F);
  const View colours = run("superpixels", "cells=4", input);
  const View outlined = run("superpixels", "cells=4 show=outlines", input);
  for (int y = 2; y < 46; ++y) {
    for (int x = 2; x < 62; ++x) {
      if (*colours.at(0, x, y) != *colours.at(0, x + 1, y)) {
        ASSERT_LT(*outlined.at(0, x, y), *input.at(0, x, y) * 0.6);
      } else if (deviation_of(colours.window(Rect{x, y, 1, 1}.grown(2))) == 0) {
        ASSERT_EQ(*outlined.at(0, x, y), *input.at(0, x, y));
      }
    }
  }
}

TEST(Superpixels, APartIsSegmentedAsInTheWhole) {
  const Image input = with_noise(artwork(260, 24, 1), 0.2F);
  const Lattice lattice(input.rect(), 4.4F);
  Runner runner;
  const Rect part = {120, 0, 10, 24};
  const Segmentation whole(input, lattice, 0.01F, input.rect(), runner);
  const Segmentation alone(input.window(input.around(part, Segmentation::reach(lattice))), lattice,
                           0.01F, part, runner);
  for (const Rect pixel : split(alone.labelled(), 1, 1)) {
    ASSERT_EQ(alone.superpixels()[alone.label(pixel.x, pixel.y)].colour,
              whole.superpixels()[whole.label(pixel.x, pixel.y)].colour);
  }
}

TEST(SmoothRegion, APaleShirtBeforeAPlainWallIsPartOfTheSubject) {
  const Image sitter = paint(200, 200, 3, [](int c, int x, int y) {
    if (std::hypot(x - 100, y - 90) < 45) return 0.55F - 0.15F * c;
    return std::hypot(x - 100, 1.3 * (y - 200)) < 95 ? 0.95F : 0.85F;
  });
  const View mask = run("smooth-region", "region=subject show=mask", with_noise(sitter, 0.005F));
  EXPECT_GT(mean_of(mask.window({50, 160, 100, 40})), 0.95);
  EXPECT_LT(mean_of(mask.window({0, 0, 45, 130})), 0.05);
}

TEST(SmoothRegion, PointingPicksOneThingUpToItsEdge) {
  constexpr Rect kDull = {0, 40, 63, 81};
  constexpr Rect kVivid = {120, 50, 60, 60};
  const Image scene =
      with_noise(paint(240, 160, 3,
                       [&](int c, int x, int y) {
                         if (kVivid.contains(x, y)) return c == 0 ? 0.9F : 0.1F;
                         return kDull.contains(x, y)
                                    ? 0.3F + 0.04F * c
                                    : 0.5F + 0.06F * std::sin(x / 5.0F + c) * std::sin(y / 6.0F);
                       }),
                 0.01F);
  const auto mask = [&](const std::string& pointer) {
    return run("smooth-region", "region=subject show=mask feather=0 " + pointer, scene);
  };
  EXPECT_LT(mean_of(mask("").window(kDull)), 0.1);
  const View pointed = mask("subject-x=0.1 subject-y=0.5");
  EXPECT_GT(mean_of(pointed.window({kDull.right() - 3, 50, 2, 60})), 0.9);
  EXPECT_LT(mean_of(pointed.window({kDull.right() + 1, 50, 2, 60})), 0.1);
  EXPECT_LT(mean_of(pointed.window(kVivid)), 0.1);
}

TEST(SmoothRegion, FindsTheSubjectAndSmoothsOneSide) {
  const Image input = subject_on_backdrop();
  const View mask = run("smooth-region", "show=mask region=subject", input);
  EXPECT_GT(mean_of(mask.window(kOnSubject)), 0.99);
  EXPECT_NEAR(mean_of(mask), 3.14 * 20 * 20 / (96 * 80), 0.02);

  for (const auto& [region, smoothed, kept] :
       {std::tuple{"region=background", kOnBackdrop, kOnSubject},
        {"region=subject", kOnSubject, kOnBackdrop}}) {
    const View result = run("smooth-region", region, input);
    EXPECT_LT(deviation_of(result.select(0).window(smoothed)), 0.005) << region;
    EXPECT_LT(largest_difference(result.window(kept), input), 1e-6) << region;
  }
}

TEST(SmoothRegion, ATextureAloneHasNoSubject) {
  const Image input = with_noise(flat(64, 48, 3, 0.5F), 0.03F);
  EXPECT_EQ(mean_of(run("smooth-region", "show=mask region=subject", input)), 0);
}

TEST(SmoothRegion, AMaskTakesThePlaceOfSaliencyAndIsFeathered) {
  const Image input = with_weave(flat(64, 16, 1, 0.5F), 4, 0.04F);
  const auto masked = [&](const char* settings) {
    const Filter& filter = find_filter(find_filter("smooth-region").masked_variant);
    Rig rig(filter, Settings::parse(filter.controls, settings), input);
    rig.host.mask = step_edge(64, 16, 1, 1, 0);
    return rig.render();
  };
  const View result = masked("feather=0");
  EXPECT_EQ(largest_difference(result.window({0, 0, 32, 16}), input), 0);
  EXPECT_LT(deviation_of(result.window({32, 0, 32, 16})), 0.005);

  // 30 thousandths are 18 pixels here.
  const View mask = masked("show=mask feather=30");
  EXPECT_NEAR(*mask.at(0, 23, 8), 0.08, 0.03);
  EXPECT_NEAR(*mask.at(0, 40, 8), 0.92, 0.03);
  EXPECT_LT(mean_of(masked("show=mask feather=30 extent=0.5")), mean_of(mask) - 0.03);
}

TEST(Effects, TheLastStepsSlidersNeitherSmoothNorMeasureAgain) {
  const Image input = busy_picture(96, 64);
  const Rect corner = {0, 0, 8, 8};
  for (const auto& [name, change] : {std::pair{"enhance-detail", "fine=3 coarse=0.2"},
                                     {"tone-map", "compression=2 detail=2 exposure=1"},
                                     {"extract-edges", "threshold=2 line-width=5"},
                                     {"cartoon", "levels=3 lines=0.9 saturation=2"},
                                     {"pencil", "lines=2 shading=2 seed=5"},
                                     {"superpixels", "show=both"},
                                     {"smooth-region", "region=subject extent=0.5"}}) {
    const Filter& filter = find_filter(name);
    Rig rig(filter, Settings(filter.controls), input);
    rig.render();
    rig.host.touched = {};
    rig.job.configure(Settings::parse(filter.controls, change));
    rig.render(corner);
    EXPECT_EQ(rig.host.touched, corner) << name;
  }
}

}  // namespace
}  // namespace planish::test
