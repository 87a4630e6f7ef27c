"""Curve-to-curve regression, and day-ahead forecasts of whole load curves."""
