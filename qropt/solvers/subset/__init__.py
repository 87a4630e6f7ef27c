"""Best subset by decomposition: rank the supports of each quantile, then combine them."""
