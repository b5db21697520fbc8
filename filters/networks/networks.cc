#include "filters/networks/networks.h"

namespace planish {

const UNet& descreen_network() {
  static const UNet network(descreen_weights());
  return network;
}

const UNet& jpeg_repair_network() {
  static const UNet network(jpeg_repair_weights());
  return network;
}

const UNet& refinement_network() {
  static const UNet network(refinement_weights());
  return network;
}

const UNet& specks_network() {
  static const UNet network(specks_weights());
  return network;
}

}  // namespace planish
