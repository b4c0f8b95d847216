"""Lives to a distribution: Weibull, its bounds, other laws, stress, several specimens."""
