// SPDX-License-Identifier: LGPL-3.0-or-later

// stb_image, with only the formats that we use.
#pragma once

#define STBI_ONLY_BMP
#define STBI_ONLY_HDR
#define STBI_ONLY_PNG
#define STBI_ONLY_TGA
#define STBI_NO_STDIO
#include <stb_image.h>
