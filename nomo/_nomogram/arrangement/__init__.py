"""Arranging a form on the page for the hand that reads it, and choosing among forms."""
