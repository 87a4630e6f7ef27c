"""Quantiles from a pool of point forecasts."""
