"""One description of the content, and its renderings."""
