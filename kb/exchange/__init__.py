"""Documents, and the way of statements in and out of the site."""
