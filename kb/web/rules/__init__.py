"""The pages for inference rules, one-off inferences and the status of background work.

Start with `pages.py`, which shows rules and changes their modes. `new_rules.py` and `rule_form.py`
make a rule. The rule engine is in `kb/inference/`.
"""
