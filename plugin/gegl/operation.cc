// SPDX-License-Identifier: LGPL-3.0-or-later

// One GObject class per filter, all with the same methods. GEGL calls these from C, so none throws:
// on any failure the operation warns and passes its input through.
#include "plugin/gegl/operation.h"

#include <gegl-plugin.h>

#include <mutex>
#include <tuple>
#include <utility>

#include "plugin/common/buffers.h"
#include "plugin/common/menu.h"
#include "plugin/gegl/block_store.h"
#include "plugin/gegl/picker_frame.h"
#include "plugin/gegl/properties.h"

namespace planish {

// GEGL's own header forgets to give this C's linkage.
extern "C" void gegl_get_version(int* major, int* minor, int* micro);

namespace {

struct State {
  explicit State(const Filter& filter) : settings(filter.controls), store(filter) {}

  // Recursive because GEGL may ask about the graph while a call to it is in progress.
  std::recursive_mutex mutex;
  Settings settings;
  BlockStore store;
  PickerFrame picker_frame;
  bool configured = false;
  // Only compared: another node has other pixels, and GEGL does not always say so.
  const GeglNode* input_node = nullptr;
  const GeglNode* mask_node = nullptr;
  std::string last_warning;
};

// An area filter, for which GIMP allows longer between screen updates.
struct Operation {
  GeglOperationAreaFilter parent;
  State* state;
};

struct OperationClass {
  GeglOperationAreaFilterClass parent;
  const Filter* filter;
};

const Filter& filter_of(gpointer instance) {
  return *reinterpret_cast<OperationClass*>(G_OBJECT_GET_CLASS(instance))->filter;
}

GeglOperationClass* parent_class() {
  return GEGL_OPERATION_CLASS(g_type_class_peek(GEGL_TYPE_OPERATION_AREA_FILTER));
}

void warn(gpointer instance, State* state) noexcept {
  try {
    const bool is_partial = state != nullptr && state->store.has_delivered();
    const std::string text =
        message(is_partial ? N_("planish:{0} stopped, and left part of the image unfiltered: {1}")
                           : N_("planish:{0} left the image unchanged: {1}"),
                {filter_of(instance).name, describe_current_exception()});
    // A preview makes hundreds of requests that fail alike.
    if (state != nullptr) {
      const std::lock_guard lock(state->mutex);
      if (std::exchange(state->last_warning, text) == text) return;
    }
    g_warning("%s", text.c_str());
  } catch (const std::bad_alloc&) {
    g_warning("planish:%s ran out of memory", filter_of(instance).name);
  }
}

// Runs `action` on the operation's state, and returns whether it succeeded.
template <class Action>
bool attempt(gpointer instance, Action action) noexcept {
  State*& state = static_cast<Operation*>(instance)->state;
  try {
    if (state == nullptr) state = new State(filter_of(instance));
    const std::lock_guard lock(state->mutex);
    action(*state);
    return true;
  } catch (...) {
    warn(instance, state);
    return false;
  }
}

// GIMP's generated dialogs list properties by their numbers. Nothing stores those.
std::vector<const Parameter*> by_property(const Controls& controls) {
  std::vector<const Parameter*> order = controls.in_dialog_order();
  for (const Parameter& parameter : controls.parameters()) {
    if (parameter.hidden) order.push_back(&parameter);
  }
  return order;
}

void set_property(GObject* object, guint /*id*/, const GValue* value, GParamSpec* spec) {
  attempt(object, [&](State& state) {
    state.settings.set(spec->name, from_gvalue(state.settings.controls()[spec->name], value));
  });
}

void get_property(GObject* object, guint /*id*/, GValue* value, GParamSpec* spec) {
  attempt(object, [&](State& state) {
    to_gvalue(state.settings.controls()[spec->name], state.settings.get(spec->name), value);
  });
}

void finalize(GObject* object) {
  delete reinterpret_cast<Operation*>(object)->state;
  G_OBJECT_CLASS(parent_class())->finalize(object);
}

// While a node passes its input through, GEGL does not tell its operation what changes there.
void on_invalidated(GeglNode* node, const GeglRectangle* /*area*/, gpointer operation) {
  if (gegl_node_get_passthrough(node) == FALSE) return;
  attempt(operation, [](State& state) {
    if (state.configured) state.store.reset();
  });
}

void attach(GeglOperation* operation) {
  parent_class()->attach(operation);
  g_signal_connect_object(operation->node, "invalidated", G_CALLBACK(on_invalidated), operation,
                          GConnectFlags{});
  if (!filter_of(operation).takes_mask) return;
  const int flags = int{G_PARAM_READWRITE} | int{GEGL_PARAM_PAD_INPUT};
  GParamSpec* pad =
      g_param_spec_object("aux", translate(N_("Mask")), translate(N_("White marks the subject")),
                          GEGL_TYPE_BUFFER, static_cast<GParamFlags>(flags));
  gegl_operation_create_pad(operation, pad);
  g_param_spec_sink(pad);
}

GeglRectangle get_bounding_box(GeglOperation* operation) {
  const GeglRectangle* extent = gegl_operation_source_get_bounding_box(operation, "input");
  return extent != nullptr ? *extent : GeglRectangle{};
}

void prepare(GeglOperation* operation) {
  const Babl* source = gegl_operation_get_source_format(operation, "input");
  if (source == nullptr) source = babl_format("R'G'B'A float");
  const GeglRectangle extent = get_bounding_box(operation);
  const GeglNode* input_node = gegl_operation_get_source_node(operation, "input");
  const GeglNode* mask_node =
      filter_of(operation).takes_mask ? gegl_operation_get_source_node(operation, "aux") : nullptr;

  const Babl* output = source;
  attempt(operation, [&](State& state) {
    state.configured = false;
    Settings settings = state.settings;
    settings.set_place(
        state.picker_frame.in_input(settings.place(), operation->node, to_rect(extent)));
    state.store.configure(settings, source, extent);
    if (input_node != state.input_node || mask_node != state.mask_node) state.store.reset();
    state.input_node = input_node;
    state.mask_node = mask_node;
    state.configured = true;
    if (!state.store.renderer().is_identity()) output = state.store.renderer().output_format();
  });
  gegl_operation_set_format(operation, "input", source);
  gegl_operation_set_format(operation, "output", output);
}

GeglRectangle get_required_for_output(GeglOperation* operation, const gchar* /*pad*/,
                                      const GeglRectangle* roi) {
  Rect required = to_rect(*roi);
  attempt(operation, [&](State& state) {
    if (!state.configured) return;
    // All of the request, if anything: that is what a failure would have to pass through.
    const Rect missing = state.store.required(required);
    required = missing.empty() ? missing : missing | (required & state.store.renderer().bounds());
  });
  return to_gegl(required);
}

GeglRectangle get_invalidated_by_change(GeglOperation* operation, const gchar* /*pad*/,
                                        const GeglRectangle* changed) {
  Rect stale = to_rect(*changed);
  attempt(operation, [&](State& state) {
    if (!state.configured) return;
    // A node that has not been prepared yet reports its changes as empty.
    if (stale.empty()) return state.store.reset();
    // What lies outside the known bounds is new extent, and invalid as it stands.
    const Rect dependent = state.store.input_changed(stale);
    if (!stale.contains(dependent)) stale = stale | dependent;
  });
  return to_gegl(stale);
}

// For a mipmap, the operations before this one fill only a reduced level of their buffers. Filters
// need the full size, from which GEGL then reduces their result.
Owned<GeglBuffer> at_full_size(GeglOperation* operation, const char* pad, Rect area) {
  GeglNode* source = gegl_operation_get_source_node(operation, pad);
  const Babl* format = gegl_operation_get_source_format(operation, pad);
  if (source == nullptr || format == nullptr) return nullptr;
  const GeglRectangle rect = to_gegl(area);
  Owned<GeglBuffer> buffer(gegl_buffer_new(&rect, format));
  if (!area.empty()) gegl_node_blit_buffer(source, buffer.get(), &rect, 0, GEGL_ABYSS_NONE);
  return buffer;
}

gboolean process(GeglOperation* operation, GeglOperationContext* context, const gchar* /*pad*/,
                 const GeglRectangle* roi, gint level) {
  const auto buffer_on = [&](const char* pad) {
    return reinterpret_cast<GeglBuffer*>(gegl_operation_context_get_object(context, pad));
  };
  const Sources sources = {buffer_on("input"),
                           filter_of(operation).takes_mask ? buffer_on("aux") : nullptr};

  bool filtered = false;
  attempt(operation, [&](State& state) {
    BlockStore& store = state.store;
    if (!state.configured || store.renderer().is_identity() || store.has_given_up()) return;
    if (sources.input == nullptr && !store.required(to_rect(*roi)).empty()) return;
    try {
      Owned<GeglBuffer> input;
      Owned<GeglBuffer> mask;
      if (level > 0) {
        const Rect required = store.required(to_rect(*roi));
        input = at_full_size(operation, "input", required);
        if (sources.mask != nullptr) mask = at_full_size(operation, "aux", required);
      }
      store.copy_out(level > 0 ? Sources{input.get(), mask.get()} : sources, to_rect(*roi),
                     gegl_operation_context_get_target(context, "output"));
    } catch (...) {
      store.give_up();
      throw;
    }
    filtered = true;
  });
  if (!filtered) {
    gegl_operation_context_set_object(context, "output", G_OBJECT(sources.input));
  }
  return TRUE;
}

void describe(GeglOperationClass* operation_class, const Filter& filter) {
  const std::string name = std::string("planish:") + filter.name;
  // A layer effect is discarded on loading if its op-version differs, so this never changes.
  // There is no "license" key: GEGL takes any value for a restriction and hides the operation.
  gegl_operation_class_set_keys(operation_class, "name", name.c_str(), "op-version", "1:0", "title",
                                sortable_title(filter).c_str(), "description",
                                translate(filter.description), "categories", "enhance", nullptr);
  // A filter with a mask is reached through its procedure, which takes the selection for one.
  if (!filter.takes_mask) {
    gegl_operation_class_set_keys(operation_class, "gimp:menu-path",
                                  menu_path(filter.group).c_str(), "gimp:menu-label",
                                  menu_label(filter.title).c_str(), nullptr);
  }
  // The key makes GIMP's dialog add alpha when it merges. GIMP 3.2, which needs GEGL 0.4.66, also
  // heeds it in exporting an effect, but only until the file is reopened.
  int major = 0, minor = 0, micro = 0;
  gegl_get_version(&major, &minor, &micro);
  if (filter.draws_alpha != nullptr && std::tie(major, minor, micro) < std::tuple(0, 4, 66)) {
    gegl_operation_class_set_key(operation_class, "needs-alpha", "true");
  }
}

void class_init(gpointer klass, gpointer data) {
  const Filter& filter = *static_cast<const Filter*>(data);
  static_cast<OperationClass*>(klass)->filter = &filter;

  GObjectClass* object_class = G_OBJECT_CLASS(klass);
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->finalize = finalize;

  GeglOperationClass* operation_class = GEGL_OPERATION_CLASS(klass);
  operation_class->attach = attach;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->get_required_for_output = get_required_for_output;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;
  operation_class->process = process;
  // Threads share the work within a block instead.
  operation_class->threaded = FALSE;

  try {
    guint id = 1;
    for (const Parameter* parameter : by_property(filter.controls)) {
      g_object_class_install_property(object_class, id++, make_property(filter, *parameter));
    }
    describe(operation_class, filter);
  } catch (const std::exception& error) {
    g_warning("planish:%s could not be registered: %s", filter.name, error.what());
  }
}

}  // namespace

void register_operation(const Filter& filter) {
  const std::string name = type_name(filter.name);
  if (g_type_from_name(name.c_str()) != 0) return;
  GTypeInfo info = {};
  info.class_size = sizeof(OperationClass);
  info.class_init = class_init;
  info.class_data = &filter;
  info.instance_size = sizeof(Operation);
  g_type_register_static(GEGL_TYPE_OPERATION_AREA_FILTER, g_intern_string(name.c_str()), &info,
                         GTypeFlags{});
}

}  // namespace planish
