"""What a calculation gives: figures with their graph, remarks and exhibits."""
