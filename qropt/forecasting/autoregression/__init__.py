"""Quantile autoregression, and the scenarios simulated from it."""
