"""Read-only SPARQL over what a reader sees.

A *projection* is an in-memory RDF copy of what one set of rights may read. A *holder* process keeps
it, and forks a *runner* process to answer queries.

Start with `ask` in `queries.py`. `projection.py` brings a projection up to date. `holder.py`,
`runner.py` and `syntax.py` run in those separate processes, and so do not use Django.
"""
