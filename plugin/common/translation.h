#pragma once

namespace planish {

inline constexpr const char* kTextDomain = "planish";

/// The folder of the message catalogues: `locale` beside the running module or program if there is
/// one, so that a copy in a user's folder carries its own, and otherwise the installation's.
const char* locale_folder();

/// Makes translate() use Planish's catalogue in the host's language.
void start_translation();

}  // namespace planish
