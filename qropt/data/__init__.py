"""Users' files, calendars, features, simulators and stored models."""
