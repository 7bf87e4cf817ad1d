"""The web site: the book, and every lesson live in JupyterLite. docs/browser.md describes it."""
