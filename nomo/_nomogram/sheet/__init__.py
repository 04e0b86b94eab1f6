"""From a chosen arrangement to the marks and words of its sheet."""
