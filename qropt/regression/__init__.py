"""Estimators, paths, model choice and inference."""
