"""Sized copies of pictures and PDF pages, and what can be read from an uploaded file."""
