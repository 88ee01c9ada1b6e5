"""What users import. Nothing here may import the checker."""
