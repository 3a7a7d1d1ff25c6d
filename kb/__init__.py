"""Claimbook: one graph of claims, each with its own source, audience and history."""

from kb import moved

__version__ = "0.1.0"

moved.install()
