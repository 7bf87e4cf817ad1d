"""Each lesson's checks. The module `lessonNN` lists its exercises in `EXERCISES`."""
