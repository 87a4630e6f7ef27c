"""Prediction intervals for the mean or the sum of many future values."""
