# SPDX-License-Identifier: LGPL-3.0-or-later

"""Every line of interface.txt must still hold: scripts and saved files depend on it.

Usage: interface_test.py DESCRIBE
"""

import subprocess
import sys
from pathlib import Path

promised = Path(__file__).with_name("interface.txt").read_text("utf-8").splitlines()
current = subprocess.check_output([sys.argv[1], "interface"], encoding="utf-8").splitlines()
broken = [line for line in promised if line not in current and not line.startswith("#")]
if broken:
    sys.exit("No longer true:\n" + "\n".join(broken))
print(f"{len(promised)} lines hold")
