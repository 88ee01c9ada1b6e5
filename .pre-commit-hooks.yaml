- id: qualpy
  name: qualpy
  description: Check taint, resource states, ranges and your own qualifiers across the project
  entry: qualpy check
  language: python
  files: '\.pyi?$|(^|/)pyproject\.toml$'
  # A change to one file can open a flow in another, so the whole project is checked, in one run.
  pass_filenames: false
