"""An equation as such: its text, its algebra, its roots and its ranges."""
