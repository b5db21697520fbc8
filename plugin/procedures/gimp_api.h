// SPDX-License-Identifier: LGPL-3.0-or-later

// The code in this folder and in ui/ is compiled once for each version of libgimp.
#pragma once

#if PLANISH_GIMP == 3
#include "plugin/gimp3/gimp_api.h"
#else
#include "plugin/gimp2/gimp_api.h"
#endif
