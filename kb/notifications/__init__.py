"""Telling people what happened: the inbox, watched records and the mail digest."""
