"""High quantiles of spiky prices from an ARMA model with stable innovations."""
