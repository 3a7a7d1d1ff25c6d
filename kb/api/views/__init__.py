"""One module for each kind of thing. A view calls the domain and presents the result."""
