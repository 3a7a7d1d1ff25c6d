"""Users, nested groups, audiences, tokens and sign-in. Knows nothing of the graph."""
