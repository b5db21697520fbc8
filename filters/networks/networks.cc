// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/networks/networks.h"

namespace planish {

const UNet& descreen_network() {
  static const UNet network(descreen_weights(), Precision::kRough);
  return network;
}

const UNet& jpeg_repair_network() {
  static const UNet network(jpeg_repair_weights(), Precision::kRough);
  return network;
}

const UNet& refinement_network() {
  static const UNet network(refinement_weights(), Precision::kRough);
  return network;
}

const UNet& specks_network() {
  // A threshold follows, where rounding would decide some specks differently on each processor.
  static const UNet network(specks_weights(), Precision::kFloat);
  return network;
}

}  // namespace planish
