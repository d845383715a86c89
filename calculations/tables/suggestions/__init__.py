"""Works out the table keys that a file settles by itself. What it leaves open is left out."""
