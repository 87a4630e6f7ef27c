"""Pyomo builders, one file per constraint family. They never solve."""
