"""Lists of records: sorted, filtered, and as a gallery, map or timeline."""
