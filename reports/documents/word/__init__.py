"""A document as a Word file, converted from the HTML that is printed as its PDF."""
