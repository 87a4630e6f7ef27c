"""Reading users' files: bytes, layout, numbers, timestamps and zones."""
