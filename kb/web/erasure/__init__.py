"""The sysadmins' pages for erasing something, and for the tombstones. Start with `pages.py`."""
