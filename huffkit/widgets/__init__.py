"""Things to play with. Each function returns an Explorer, shown as a cell's last value."""
