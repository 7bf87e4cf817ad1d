"""Finding pairs of students whose work is improbably alike, for a person to judge."""
