"""Files for programs: JSON, CSV and JUnit XML, and how any file is put in place."""
