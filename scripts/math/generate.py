"""Usage: $(node scripts/python.mjs oracle) scripts/math/generate.py [--check] [family ...]

Writes native/kernels/math/FAMILY_constants.h from families/FAMILY.py, by default for every family.
With --check it writes nothing, and fails if a header is out of date.
"""

import argparse
import runpy
import sys
from pathlib import Path

sys.dont_write_bytecode = True

from header import render

FAMILIES = Path(__file__).resolve().parent / "families"
HEADERS = FAMILIES.parents[2] / "native/kernels/math"

parser = argparse.ArgumentParser(usage=__doc__)
parser.add_argument("--check", action="store_true")
parser.add_argument("families", nargs="*", default=sorted(p.stem for p in FAMILIES.glob("*.py")))
arguments = parser.parse_args()

for family in arguments.families:
    text = render(family, runpy.run_path(FAMILIES / f"{family}.py")["constants"])
    header = HEADERS / f"{family}_constants.h"
    if not arguments.check:
        header.write_text(text, encoding="utf-8")
    elif header.read_text(encoding="utf-8") != text:
        sys.exit(f"{header.name} is out of date: run scripts/math/generate.py {family}")
