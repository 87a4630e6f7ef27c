"""Twelve day-ahead point models of prices, after Weron and Misiorek (2008), and the pool of their forecasts."""
