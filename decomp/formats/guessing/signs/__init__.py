"""What speaks for and against each reading."""
