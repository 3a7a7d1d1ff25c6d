"""What a reader sees. Every read of the graph starts from a `Lens`."""

from kb.lens.lens import Lens

__all__ = ["Lens"]
