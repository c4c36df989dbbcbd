"""From the sets that the repair keeps to chromosomes: join, cut, fill in."""
