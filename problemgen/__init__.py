"""Set and mark randomized control-systems problems."""
