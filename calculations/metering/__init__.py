"""From a file's cells to the column that the equations read: counters, calibration and gaps."""
