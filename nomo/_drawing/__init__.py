"""What a page is made of: primitives in millimetres, fonts and templates."""
