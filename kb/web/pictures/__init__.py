"""Adding and looking at pictures and other files."""
