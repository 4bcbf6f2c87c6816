version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - gocritic
    - misspell
    - nolintlint
    - unconvert
    - unparam
  settings:
    errcheck:
      exclude-functions:
        # Output goes through a bufio.Writer, whose Flush reports the first error.
        - (*bufio.Writer).WriteString
        - (*bufio.Writer).WriteByte
  exclusions:
    presets:
      - std-error-handling
    rules:
      - path: spanish\.go
        linters: [misspell]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
