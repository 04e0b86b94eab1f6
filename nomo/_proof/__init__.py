"""Reading a drawn sheet back, to prove it."""
