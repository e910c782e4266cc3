# A change in one file can break another that imports it, so the whole repository is checked.
- id: alphacut-validate
  name: alphacut validate
  description: Checks the fuzzy and crisp OWL ontologies of a repository.
  entry: .ci/alphacut validate
  language: script
  pass_filenames: false
  files: (?i)(\.(owl|rdf|ttl|nt|owx|ofn|omn|obo|jsonld|fdl|dlp|xml)(\.gz)?|alphacut\.toml)$
