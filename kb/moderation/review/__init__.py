"""What happens to a proposal once it is submitted: reviews, votes and activation.

Start with `votes.py`. `reviews.py` groups versions by the consent that they need, and
`activation.py` publishes those that have it. `four_eyes.py` and `confirmations.py` handle requests
that wait for a group's second member, and `rechecks.py` what a record's new owner is asked to look
at.
"""
