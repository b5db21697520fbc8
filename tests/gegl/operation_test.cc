// SPDX-License-Identifier: LGPL-3.0-or-later

// Every operation in real GEGL graphs, loaded from the module. GLib's warnings are fatal.
#include <gegl-plugin.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "tests/gegl/graph.h"
#include "tests/support/cases.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

class Operation : public testing::TestWithParam<const Filter*> {
 protected:
  View by_gegl(const View& input, const char* stored = nullptr) const {
    return Graph(filter, to_buffer(input, stored).get()).read(input.rect(), input.channels());
  }

  Image picture(int width, int height, int channels = 3) const {
    return with_work_for(filter, busy_picture(width, height, channels));
  }

  const Filter& filter = *GetParam();
};

INSTANTIATE_TEST_SUITE_P(Gegl, Operation, testing::ValuesIn(catalogue()),
                         [](const auto& info) { return test_name(*info.param); });

// Collects our warnings, and excuses them from being fatal.
class Warnings {
 public:
  Warnings()
      : fatal_(g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL)),
        handler_(g_log_set_handler(
            "Planish", G_LOG_LEVEL_WARNING,
            [](const gchar*, GLogLevelFlags, const gchar* line, gpointer all) {
              *static_cast<std::string*>(all) += line;
            },
            &text)) {}

  ~Warnings() {
    g_log_remove_handler("Planish", handler_);
    g_log_set_always_fatal(fatal_);
  }

  std::string text;

 private:
  GLogLevelFlags fatal_;
  guint handler_;
};

TEST_P(Operation, EveryOptionGivesTheCoresResult) {
  const Image input = with_alpha(picture(60, 44), [](int x, int) { return x / 20.0F; });
  Runner runner;
  Graph graph(filter, to_buffer(input).get());
  for (const Settings& settings : main_variants(filter)) {
    set_properties(graph.node, settings);
    const View result = graph.read(input.rect(), 4);
    const View in_its_light = convert_light(input, Light::kPerceptual, filter.light, runner);
    const View expected = convert_light(run(filter, settings, in_its_light), filter.light,
                                        Light::kPerceptual, runner);
    EXPECT_TRUE(same_bits(result, expected)) << settings.to_string();
  }
}

TEST_P(Operation, OddRequestsInAnyOrderAtAnyOriginEqualTheWhole) {
  const Image input = picture(1350, 30, 1);
  const View whole = by_gegl(input);
  const View moved = input.moved(-37, -19);
  const Graph graph(filter, to_buffer(moved).get());
  std::vector<Rect> requests = split(moved.rect(), 127, 17);
  std::shuffle(requests.begin(), requests.end(), std::mt19937(1));
  for (const Rect request : requests) {
    ASSERT_TRUE(same_bits(graph.read(request, 1), whole.moved(-37, -19).window(request)));
  }
}

TEST_P(Operation, ThreadCountChangesNoBit) {
  const Image input = picture(300, 140);
  g_object_set(gegl_config(), "threads", 1, nullptr);
  const View single = by_gegl(input);
  g_object_set(gegl_config(), "threads", 5, nullptr);
  EXPECT_TRUE(same_bits(by_gegl(input), single));
  g_object_set(gegl_config(), "threads", 2, nullptr);
}

TEST_P(Operation, AFinishedBlockNeedsNoInput) {
  const Graph graph(filter, to_buffer(picture(300, 40, 1)).get());
  graph.read({0, 0, 8, 8}, 1);
  const GeglRectangle next = {200, 10, 64, 16};
  EXPECT_TRUE(to_rect(gegl_operation_get_required_for_output(
                          gegl_node_get_gegl_operation(graph.node), "input", &next))
                  .empty());
}

TEST_P(Operation, StackedTwiceAndPaintedUnderEqualsAFreshRender) {
  const Image input = picture(1200, 24, 1);
  const Owned<GeglBuffer> buffer = to_buffer(input);
  const auto stack = [&](Graph& graph) {
    GeglNode* second = graph.add(gegl_node_get_operation(graph.node));
    gegl_node_link(graph.node, second);
    return second;
  };
  Graph graph(filter, buffer.get());
  GeglNode* top = stack(graph);
  const View before = read_node(top, input.rect(), 1);

  Runner runner;
  write_pixels(Image({590, 5, 12, 12}, 1, 1.0F), float_format(1), buffer.get(), runner);
  Graph fresh(filter, buffer.get());
  const View expected = read_node(stack(fresh), input.rect(), 1);
  EXPECT_FALSE(same_bits(expected, before));
  EXPECT_TRUE(all_finite(expected));
  for (const Rect request : split(input.rect(), 256, 24)) {
    EXPECT_TRUE(same_bits(read_node(top, request, 1), expected.window(request)));
  }
}

TEST_P(Operation, AnotherSourceOfTheSameSizeIsNoticed) {
  const Image first = picture(48, 40);
  const Image second = with_noise(step_edge(48, 40, 3, 0.7F, 0.2F), 0.03F);
  Graph graph(filter, to_buffer(first).get());
  graph.read(first.rect());
  gegl_node_link(graph.add_source(to_buffer(second).get()), graph.node);
  EXPECT_TRUE(same_bits(graph.read(second.rect()), by_gegl(second)));
  gegl_node_link(graph.source, graph.node);
  graph.read(first.rect());
  gegl_node_set(graph.source, "buffer", to_buffer(second).get(), nullptr);
  EXPECT_TRUE(same_bits(graph.read(second.rect()), by_gegl(second)));
}

TEST_P(Operation, EveryPrecisionGivesTheSamePicture) {
  const Image grey = picture(64, 48, 1);
  const Image input = paint(
      64, 48, 3, [&](int, int x, int y) { return std::round(*grey.at(0, x, y) * 255) / 255; });
  const View expected = by_gegl(input);
  for (const char* stored : {"R'G'B' u8", "R'G'B'A u16", "RGB u16", "RGBA half", "RGB u32",
                             "RaGaBaA float", "RGB double", "Y' u8", "YA float"}) {
    // Half floats move the input enough to flip a line or a cell's border here and there.
    EXPECT_GT(psnr_between(by_gegl(input, stored), expected),
              g_str_has_suffix(stored, "half") ? 28 : 38)
        << stored;
  }
}

TEST_P(Operation, WorksInTheImagesOwnColourSpace) {
  const Image input = picture(48, 40);
  const GeglRectangle extent = to_gegl(input.rect());
  const Babl* wide = babl_format_with_space("RGB float", babl_space("ACEScg"));
  const Babl* perceptual = babl_format_with_space("R~G~B~ float", wide);
  const Owned<GeglBuffer> buffer(gegl_buffer_new(&extent, wide));
  Runner runner;
  write_pixels(input, perceptual, buffer.get(), runner);
  gegl_node_blit_buffer(Graph(filter, Owned<GeglBuffer>(gegl_buffer_dup(buffer.get())).get()).node,
                        buffer.get(), &extent, 0, GEGL_ABYSS_NONE);
  EXPECT_GT(
      psnr_between(read_pixels(buffer.get(), perceptual, input.rect(), runner), by_gegl(input)),
      38);
}

TEST_P(Operation, AMipmapIsTheResultReducedAndDoesNotSpoilIt) {
  const Owned<GeglBuffer> buffer = to_buffer(picture(160, 128, 1));
  const auto inverted_first = [](Graph& graph) {
    gegl_node_link_many(graph.source, graph.add("gegl:invert-gamma"), graph.node, nullptr);
  };
  const auto halved = [](const Graph& graph, gboolean by_mipmap) {
    g_object_set(gegl_config(), "mipmap-rendering", by_mipmap, nullptr);
    Image pixels({0, 0, 80, 64}, 1);
    const GeglRectangle rect = to_gegl(pixels.rect());
    gegl_node_blit(graph.node, 0.5, &rect, float_format(1), pixels.row(0, 0),
                   pixels.stride() * sizeof(float), GEGL_BLIT_DEFAULT);
    g_object_set(gegl_config(), "mipmap-rendering", FALSE, nullptr);
    return pixels;
  };
  Graph plain(filter, buffer.get());
  Graph mipmapped(filter, buffer.get());
  inverted_first(plain);
  inverted_first(mipmapped);
  EXPECT_GT(psnr_between(halved(mipmapped, TRUE), halved(plain, FALSE)), 40);
  EXPECT_TRUE(same_bits(mipmapped.read({0, 0, 160, 128}, 1), plain.read({0, 0, 160, 128}, 1)));
}

TEST_P(Operation, NoInputGivesNothing) {
  const Graph graph(filter, nullptr);
  EXPECT_TRUE(to_rect(gegl_node_get_bounding_box(graph.node)).empty());
  EXPECT_EQ(mean_of(graph.read({0, 0, 8, 8}, 4)), 0);
}

TEST_P(Operation, PaintingWhileItPassesThroughIsNotMissed) {
  const Image input = picture(60, 44, 1);
  const Owned<GeglBuffer> buffer = to_buffer(input);
  Graph graph(filter, buffer.get());
  graph.read(input.rect(), 1);

  gegl_node_set_passthrough(graph.node, TRUE);
  Runner runner;
  write_pixels(Image({20, 5, 12, 12}, 1, 1.0F), float_format(1), buffer.get(), runner);
  gegl_node_set_passthrough(graph.node, FALSE);
  EXPECT_TRUE(
      same_bits(graph.read(input.rect(), 1), Graph(filter, buffer.get()).read(input.rect(), 1)));
}

TEST_P(Operation, AnEndlessInputIsFilteredOrPassedOnWithTheReason) {
  const Warnings warnings;
  Graph graph(filter, nullptr);
  GeglNode* pattern = graph.add("gegl:checkerboard");
  gegl_node_link(pattern, graph.node);
  const Rect area = {-3, 40, 20, 20};
  const View result = graph.read(area, 4);
  EXPECT_TRUE(all_finite(result));
  EXPECT_NEAR(mean_of(result.select(3)), 1, 1e-6);
  if (warnings.text.empty()) return;
  EXPECT_NE(warnings.text.find("crop an infinite input"), std::string::npos) << warnings.text;
  EXPECT_TRUE(same_bits(result, read_node(pattern, area, 4)));
}

TEST_P(Operation, WithoutMemoryItWarnsAndPassesItsInputOn) {
  const Image input = picture(200, 150);
  const Warnings warnings;
  g_setenv("PLANISH_MEMORY_LIMIT", "0.5", TRUE);
  const View result = by_gegl(input);
  g_unsetenv("PLANISH_MEMORY_LIMIT");
  EXPECT_TRUE(same_bits(result, input));
  EXPECT_NE(warnings.text.find("not enough memory"), std::string::npos) << warnings.text;
}

TEST(Module, ASweepKeepsNoBlockThatItHasPassedUntilOneIsAskedForAgain) {
  const Image input = busy_picture(3000, 520, 1);
  const Filter& filter = find_filter("denoise");
  const Settings settings = Settings::parse(filter.controls, "auto=false radius=1");
  const View whole = run(filter, settings, input);
  const Graph graph(filter, to_buffer(input).get());
  set_properties(graph.node, settings);
  const auto is_kept = [&](const GeglRectangle& area) {
    return to_rect(gegl_operation_get_required_for_output(gegl_node_get_gegl_operation(graph.node),
                                                          "input", &area))
        .empty();
  };
  const auto read_in_parts = [&] {
    for (const Rect part : split(input.rect(), 1100, 520)) {
      EXPECT_TRUE(same_bits(graph.read(part, 1), whole.window(part))) << part.x;
    }
  };
  read_in_parts();
  EXPECT_FALSE(is_kept({0, 0, 8, 8}));
  read_in_parts();
  EXPECT_TRUE(is_kept(to_gegl(input.rect())));
}

TEST(Module, AFailureLeavesNoPatchworkAndIsToldAsItIs) {
  const Image input = busy_picture(3000, 60);
  const Rect left = {0, 0, 64, 60};
  const Rect right = {2900, 0, 64, 60};
  const auto read_without_memory = [](const Graph& graph, Rect area) {
    // The module has a core of its own, which reads the limit whenever it makes a renderer.
    const auto set_limit = [&](const char* megabytes) {
      g_setenv("PLANISH_MEMORY_LIMIT", megabytes, TRUE);
      const Graph other(find_filter("denoise"), nullptr);
      gegl_node_set(other.node, "strength", 2.0, nullptr);
    };
    set_limit("0.01");
    const View result = graph.read(area);
    set_limit("0");
    return result;
  };
  for (const bool fails_first : {true, false}) {
    const Warnings warnings;
    const Graph graph(find_filter("denoise"), to_buffer(input).get());
    if (!fails_first) graph.read(left);
    EXPECT_TRUE(same_bits(read_without_memory(graph, right), input.window(right)));
    EXPECT_TRUE(same_bits(graph.read({1500, 0, 64, 60}), input.window({1500, 0, 64, 60})));
    EXPECT_NE(warnings.text.find(fails_first ? "unchanged" : "part of the image"),
              std::string::npos)
        << warnings.text;
    gegl_node_set(graph.node, "strength", 1.1, nullptr);
    EXPECT_FALSE(same_bits(graph.read(right), input.window(right)));
  }
}

// Colour that is NaN or infinite where the input's is not, and alpha that differs.
int count_damage(GeglNode* before, GeglNode* after) {
  const Rect area = to_rect(gegl_node_get_bounding_box(before));
  const View input = read_node(before, area, 4);
  const View result = read_node(after, area, 4);
  int damaged = same_bits(input.select(3), result.select(3)) ? 0 : 1;
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      const auto finite = [&](const View& pixels) {
        return std::isfinite(*pixels.at(0, x, y)) && std::isfinite(*pixels.at(1, x, y)) &&
               std::isfinite(*pixels.at(2, x, y));
      };
      damaged += finite(input) && !finite(result) ? 1 : 0;
    }
  }
  return damaged;
}

// For collections of awkward files, which are too large to ship.
TEST_P(Operation, FilesGainNoNaNAndKeepTheirAlpha) {
  const char* other = g_getenv("PLANISH_TEST_FILES");
  int files = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(other != nullptr ? other : PLANISH_SAMPLES)) {
    if (entry.path().extension() != ".png" && entry.path().extension() != ".exr") continue;
    Graph graph(filter, nullptr);
    // gegl:load would need a GEGL that was built with Pango.
    GeglNode* load =
        graph.add(entry.path().extension() == ".png" ? "gegl:png-load" : "gegl:exr-load");
    gegl_node_set(load, "path", entry.path().string().c_str(), nullptr);
    gegl_node_link(load, graph.node);
    EXPECT_EQ(count_damage(load, graph.node), 0) << entry.path();
    ++files;
  }
  EXPECT_GT(files, 0);
  std::cout << filter.name << ": " << files << " files\n";
}

TEST(Module, ABadMeasurementIsNamedAndLosesNothing) {
  const Image input = busy_picture(40, 30);
  const Warnings warnings;
  const Graph graph(find_filter("denoise"), to_buffer(input).get());
  gegl_node_set(graph.node, "measurement", "%s%n", nullptr);
  EXPECT_TRUE(same_bits(graph.read(input.rect()), input));
  EXPECT_NE(warnings.text.find("not “%s%n”"), std::string::npos) << warnings.text;
}

TEST(Module, DenoisersGiveTheSameValuesUnderAnyUsualCurve) {
  const Image input = with_noise(flat(64, 48, 3, 0.06F), 0.02F);
  const auto in_space = [&](const char* name, const char* space, double level) {
    const Babl* format = babl_format_with_space("R'G'B' float", babl_space(space));
    const GeglRectangle extent = to_gegl(input.rect());
    const Owned<GeglBuffer> before(gegl_buffer_new(&extent, format));
    const Owned<GeglBuffer> after(gegl_buffer_new(&extent, format));
    Runner runner;
    write_pixels(input, format, before.get(), runner);
    const Graph graph(find_filter(name), before.get());
    gegl_node_set(graph.node, "noise-level", level, nullptr);
    gegl_node_blit_buffer(graph.node, after.get(), &extent, 0, GEGL_ABYSS_NONE);
    return read_pixels(after.get(), format, input.rect(), runner);
  };
  for (const char* name : {"denoise", "denoise-nonlocal"}) {
    for (const char* space : {"Adobish", "ProPhoto"}) {
      EXPECT_TRUE(same_bits(in_space(name, space, 0), in_space(name, "sRGB", 0))) << space;
    }
    // A level by hand is in sRGB's curve, and a linear profile needs that curve too.
    EXPECT_FALSE(same_bits(in_space(name, "Adobish", 5), in_space(name, "sRGB", 5)));
    EXPECT_FALSE(same_bits(in_space(name, "scRGB", 0), in_space(name, "sRGB", 0)));
  }
}

TEST(Module, StrengthZeroKeepsEveryBitOfALinearImage) {
  const Owned<GeglBuffer> buffer = to_buffer(busy_picture(40, 30), "RGB float");
  const Graph graph(find_filter("smooth"), buffer.get());
  gegl_node_set(graph.node, "strength", 0.0, nullptr);
  const Babl* format = babl_format("RGB float");
  const GeglRectangle all = {0, 0, 40, 30};
  std::vector<float> before(std::size_t{40} * 30 * 3), after(before.size());
  gegl_buffer_get(buffer.get(), &all, 1, format, before.data(), GEGL_AUTO_ROWSTRIDE,
                  GEGL_ABYSS_NONE);
  gegl_node_blit(graph.node, 1, &all, format, after.data(), GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
  EXPECT_EQ(after, before);
}

TEST(Module, AMaskOnTheAuxPadDecidesWhatIsSmoothed) {
  const Image input = busy_picture(96, 64);
  const Filter& filter = find_filter("smooth-masked");
  const Image mask = step_edge(96, 64, 1, 0, 1);
  Graph graph(filter, to_buffer(input).get());
  // Its successor is newer than GEGL 0.4.42.
  G_GNUC_BEGIN_IGNORE_DEPRECATIONS
  gegl_node_connect_to(graph.add_source(to_buffer(mask).get()), "output", graph.node, "aux");
  G_GNUC_END_IGNORE_DEPRECATIONS
  Rig rig(filter, Settings(filter.controls), input);
  rig.host.mask = mask;
  EXPECT_LT(largest_difference(graph.read(input.rect()), rig.render()), 1e-5);
}

}  // namespace
}  // namespace planish::test

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  g_log_set_always_fatal(static_cast<GLogLevelFlags>(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL));
  gegl_init(nullptr, nullptr);
  const int status = RUN_ALL_TESTS();
  gegl_exit();
  return status;
}
