"""Settings, addresses and entry points: what turns the packages into a running site."""
