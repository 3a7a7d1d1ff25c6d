"""Small invented files of the kinds that importers often misread."""

from pathlib import Path

CASES = Path(__file__).resolve().parents[1] / "cases"
