# One line a file and its header.
