"""Forecasters and the backtest engine."""
