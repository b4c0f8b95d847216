"""Wear models, and the Monte Carlo cross-check of a fit."""
