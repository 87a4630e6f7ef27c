"""The stable law, and distributions from grids of quantiles."""
