"""Writers for the files of a build."""
