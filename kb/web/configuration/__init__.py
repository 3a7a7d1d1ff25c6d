"""The pages on which sysadmins set the site up. Start with `settings_page.py`."""
