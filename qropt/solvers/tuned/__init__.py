"""The tuned route: the dual LP over the few observations, crossing rows and features that matter."""
