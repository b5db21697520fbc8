// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/score/chain.h"

#include <iostream>

#include "filters/catalogue/catalogue.h"
#include "programs/score/files.h"

namespace planish::score {
namespace {

GParamSpec* find_property(const std::string& operation, const std::string& name) {
  if (GParamSpec* spec = gegl_operation_find_property(operation.c_str(), name.c_str())) return spec;
  guint count = 0;
  const OwnedArray<GParamSpec*> specs(gegl_operation_list_properties(operation.c_str(), &count));
  std::string names;
  for (guint i = 0; i < count; ++i) names += (i > 0 ? ", " : "") + std::string(specs[i]->name);
  throw Error(
      message("{0} has no property “{1}”. Its properties are: {2}.", {operation, name, names}));
}

// Any operation's property as one of our parameters, which read text and explain their refusals.
Parameter as_parameter(GParamSpec* spec) {
  Parameter parameter = {.name = spec->name};
  const auto ranged = [&](Kind kind, const auto* limits) {
    parameter.kind = kind;
    parameter.range = {static_cast<double>(limits->minimum), static_cast<double>(limits->maximum)};
  };
  if (G_IS_PARAM_SPEC_DOUBLE(spec)) {
    ranged(Kind::kReal, G_PARAM_SPEC_DOUBLE(spec));
  } else if (G_IS_PARAM_SPEC_INT(spec)) {
    ranged(Kind::kInteger, G_PARAM_SPEC_INT(spec));
  } else if (G_IS_PARAM_SPEC_UINT(spec)) {
    ranged(Kind::kInteger, G_PARAM_SPEC_UINT(spec));
  } else if (G_IS_PARAM_SPEC_BOOLEAN(spec)) {
    parameter.kind = Kind::kToggle;
  } else if (G_IS_PARAM_SPEC_STRING(spec)) {
    parameter.kind = Kind::kText;
  } else if (G_IS_PARAM_SPEC_ENUM(spec)) {
    parameter.kind = Kind::kChoice;
    const GEnumClass* type = G_PARAM_SPEC_ENUM(spec)->enum_class;
    for (const GEnumValue& value : std::span(type->values, type->n_values)) {
      parameter.choices.push_back({value.value_nick, value.value_name});
    }
  } else {
    throw Error(message("“{0}” is a {1}, which planish-score cannot set.",
                        {spec->name, g_type_name(spec->value_type)}));
  }
  return parameter;
}

void set_property(GeglNode* node, GParamSpec* spec, const std::string& text) {
  const Parameter parameter = as_parameter(spec);
  const Value value = parameter.parse(text);
  if (parameter.kind == Kind::kText) return gegl_node_set(node, spec->name, text.c_str(), nullptr);
  const double number = std::get<double>(value);
  if (parameter.kind == Kind::kReal) return gegl_node_set(node, spec->name, number, nullptr);
  const auto whole = static_cast<gint>(static_cast<gint64>(number));
  gegl_node_set(node, spec->name,
                parameter.kind == Kind::kChoice
                    ? G_PARAM_SPEC_ENUM(spec)->enum_class->values[whole].value
                    : whole,
                nullptr);
}

// An operation ignores, say, a paper's parameter while `auto` is on, and a score would hide that.
void warn_of_idle_properties(const std::string& operation,
                             const std::vector<std::pair<std::string, std::string>>& properties) {
  const Controls& controls = find_filter(operation).controls;
  Settings settings(controls);
  std::vector<const Parameter*> given;
  for (const auto& [name, text] : properties) {
    given.push_back(&controls[find_property(operation, name)->name]);
    settings.set(given.back()->name, given.back()->parse(text));
  }
  for (const Parameter* parameter : given) {
    if (settings.applies(*parameter)) continue;
    std::cerr << "planish-score: "
              << message("“{0}” has no effect with the other settings of {1}.",
                         {parameter->name, operation})
              << '\n';
  }
}

}  // namespace

Chain::Chain(std::span<const std::string> words) {
  for (const std::string& word : words) {
    const std::size_t equals = word.find('=');
    if (equals == std::string::npos) {
      steps_.push_back({word.find(':') == std::string::npos ? "gegl:" + word : word});
    } else if (steps_.empty()) {
      throw Error(message("“{0}” must follow the name of an operation.", {word}));
    } else {
      steps_.back().properties.emplace_back(word.substr(0, equals), word.substr(equals + 1));
    }
  }
  // A trial, so that a mistake shows before any image is read.
  const Owned<GeglNode> graph(gegl_node_new());
  build(graph.get(), gegl_node_new_child(graph.get(), "operation", "gegl:nop", nullptr));
  for (const auto& [operation, properties] : steps_) {
    if (operation.starts_with("planish:")) warn_of_idle_properties(operation, properties);
  }
}

Owned<GeglBuffer> Chain::apply(Owned<GeglBuffer> input) const {
  if (steps_.empty()) return input;
  Owned<GeglBuffer> result;
  const std::string warning = first_warning_of([&] {
    const Owned<GeglNode> graph(gegl_node_new());
    GeglNode* source = gegl_node_new_child(graph.get(), "operation", "gegl:buffer-source", "buffer",
                                           input.get(), nullptr);
    result = render(build(graph.get(), source), gegl_buffer_get_extent(input.get()));
  });
  if (!warning.empty()) throw Error(message("The chain failed: {0}", {warning}));
  if (!result) throw Error(message("The chain leaves nothing of the image."));
  return result;
}

GeglNode* Chain::build(GeglNode* graph, GeglNode* source) const {
  GeglNode* last = source;
  for (const auto& [operation, properties] : steps_) {
    if (gegl_has_operation(operation.c_str()) == FALSE) {
      throw Error(message("There is no operation “{0}”.", {operation}));
    }
    GeglNode* node = gegl_node_new_child(graph, "operation", operation.c_str(), nullptr);
    if (gegl_node_has_pad(node, "input") == FALSE || gegl_node_has_pad(node, "output") == FALSE) {
      throw Error(message("{0} is not a filter: it lacks an input or an output.", {operation}));
    }
    for (const auto& [name, text] : properties) {
      set_property(node, find_property(operation, name), text);
    }
    gegl_node_link(last, node);
    last = node;
  }
  return last;
}

}  // namespace planish::score
