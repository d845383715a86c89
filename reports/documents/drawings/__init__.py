"""Equations and charts as SVG, the same for pages and for PDFs."""
