# SPDX-License-Identifier: LGPL-3.0-or-later

plug_ins += {'3': executable('planish', 'main.cc', plug_in_sources, kwargs: plug_in_options)}
