"""The book: every lesson as a web page, built with MyST-NB."""
