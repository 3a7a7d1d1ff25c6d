"""SPARQL over what a reader sees. Start from `asking.ask`.

`holder`, `runner` and `syntax` run in processes of their own, and so do without Django.
"""
