"""The manual, served by the site."""
