"""What `nomo` exports: charts, pages, lists of members, books, figures and the gallery."""
