"""The forms that a nomogram can take, each as scales whose points line up."""
