"""Scores, coverage tests and comparison tests."""
