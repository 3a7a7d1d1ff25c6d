"""Claimbook: one graph of claims, each with its own source, audience and history."""

__version__ = "0.1.0"
