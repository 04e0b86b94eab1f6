"""From a sheet's spec to a drawing in millimetres."""
