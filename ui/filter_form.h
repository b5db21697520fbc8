// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "ui/preview.h"
#include "ui/settings_panel.h"

namespace planish {

/// Fills a filter's dialog, in either GIMP. `dialog` must outlive it.
class FilterForm {
 public:
  /// `warning` may be empty. `changed` is called whenever the user or show() has changed the
  /// settings.
  FilterForm(GtkWidget* dialog, const Filter& filter, const Settings& last, DrawableRef drawable,
             const std::string& warning, std::function<void(const Settings&)> changed);

  Settings settings() const { return panel_.settings(); }
  void show(const Settings& settings) { panel_.show(settings); }

 private:
  PreviewRequest request() const;
  void follow(const Settings& settings);

  // The one that runs; see variant_for().
  const Filter& variant_;
  std::function<void(const Settings&)> changed_;
  SettingsPanel panel_;
  Preview preview_;
};

}  // namespace planish
