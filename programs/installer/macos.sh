# SPDX-License-Identifier: LGPL-3.0-or-later

# What `install` does differently on macOS.
# shellcheck shell=sh disable=SC2034,SC2154

config="$HOME/Library/Application Support"

architecture_of() {
  file -b -L "$1" | grep -o -e arm64 -e x86_64
}

# Says why this Planish cannot be used with an app, and prints nothing if it can.
obstacle_in() {
  console=$1/Contents/MacOS/gimp-console
  ours=$(architecture_of "$bundle/gimp3/planish")
  if [ ! -x "$console" ]; then
    echo "'$1' is not GIMP"
  elif [ ! -d "$1/Contents/lib" ]; then
    # Earlier apps keep their libraries elsewhere, and hide the user's GEGL modules.
    echo "Planish needs GIMP 3.2.6 or later, and '$1' is older"
  elif ! architecture_of "$console" | grep -q -x "$ours"; then
    echo "this copy of Planish is for $ours, and '$1' is not. Take the other archive for macOS"
  fi
}

# Sets $app to the one that --gimp names, or else to the first that will do, and $chosen to its
# console program.
choose_app() {
  if [ -n "$chosen" ]; then
    [ -e "$chosen" ] || fail "there is no '$chosen'"
    set -- "${chosen%/Contents/MacOS/*}"
  else
    set -- /Applications/GIMP*.app "$HOME"/Applications/GIMP*.app
  fi
  obstacle='GIMP was not found in Applications. Name its app with --gimp'
  for app; do
    [ -e "$app" ] || continue
    obstacle=$(obstacle_in "$app")
    [ -n "$obstacle" ] || break
  done
  [ -z "$obstacle" ] || fail "$obstacle."
  app=$(cd "$app" && pwd)
  chosen=$app/Contents/MacOS/gimp-console
}

# Takes the plug-in's folder, once everything is in its place.
finish_on_macos() {
  # Which of the two GEGL reads depends on how the app's GLib was built. It never reads both.
  place "$bundle/gegl/planish.dylib" "$config/gegl-0.4/plug-ins"
  # Gatekeeper would refuse to run what came from a download.
  xattr -c -r "$1" "$own" "$modules/planish" "$config/gegl-0.4/plug-ins/planish"

  # Our programs look for GIMP's libraries through this link, and then in the usual app. The link
  # is made only if it is needed, as a new series of GIMP copies the old one's plug-ins whole.
  [ "$app" != /Applications/GIMP.app ] || return 0
  for folder in "$1" "$own/bin"; do ln -s "$app/Contents/lib" "$folder/gimp-libraries"; done
}
