"""The pages: thin views over the domain packages."""
