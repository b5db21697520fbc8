// SPDX-License-Identifier: LGPL-3.0-or-later

// File names, and files as bytes.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>

namespace planish {

std::string path_in(const std::string& folder, const std::string& name);
std::string folder_of(const std::string& path);
std::string file_name_of(const std::string& path);

/// GIMP's working folder need not be ours, and it would take a name such as "a:b.png" for a URI.
std::string absolute(const std::string& path);

/// Lower case and without the dot; empty if the name has none.
std::string extension_of(const std::string& path);

/// The same for every name and link by which a file is known; empty if there is no such file.
std::string identity_of(const std::string& path);

/// A path as it can be shown on one line, whatever bytes it holds.
std::string printable(const std::string& path);

/// Both follow links.
bool is_file(const std::string& path);
bool is_folder(const std::string& path);

/// The rest throw Error. These two take only ordinary files, as reading a pipe might never end.
std::uint64_t length_of(const std::string& path);
std::string read_file(const std::string& path, std::uint64_t most = UINT64_MAX);

void write_file(const std::string& path, std::string_view bytes);
void make_folder(const std::string& path);
std::set<std::string> names_in(const std::string& folder);

}  // namespace planish
