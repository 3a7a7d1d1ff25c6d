"""`python -m benchmarks [NAME ...]` runs the named benchmarks, or all of them."""

import importlib
import pkgutil
import sys
from pathlib import Path


def main() -> None:
    folder = str(Path(__file__).parent)
    known = [m.name for m in pkgutil.iter_modules([folder]) if not m.name.startswith("_")]
    known.remove("support")
    for name in sys.argv[1:] or known:
        if name not in known:
            sys.exit(f"There is no benchmark {name!r}. Choose from: {', '.join(known)}.")
        module = importlib.import_module(f"benchmarks.{name}")
        print(f"\n{name}: {module.__doc__}", flush=True)
        module.run()


main()
