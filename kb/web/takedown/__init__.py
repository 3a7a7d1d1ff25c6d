"""The pages for taking things down, for reports, and for acting on several records at once.

Start with `takedowns.py`.
"""
