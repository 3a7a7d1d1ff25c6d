// A file's page.
