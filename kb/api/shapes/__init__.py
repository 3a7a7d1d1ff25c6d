"""Serializers. They describe the API and check small inputs; answers are plain dicts."""
