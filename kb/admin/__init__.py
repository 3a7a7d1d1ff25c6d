"""The Django admin. Every list comes through the Lens, and every write is a domain function."""
