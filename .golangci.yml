version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - gocritic
    - nolintlint
    - unconvert
    - unparam
  settings:
    errcheck:
      exclude-functions:
        # Output goes through a bufio.Writer, whose Flush reports the first error.
        - (*bufio.Writer).WriteString
        - (*bufio.Writer).WriteByte
    staticcheck:
      # The default set, without QF1008: naming an embedded field can be the clearer spelling.
      checks: [all, -QF1008, -ST1000, -ST1003, -ST1016, -ST1020, -ST1021, -ST1022]
  exclusions:
    presets:
      - std-error-handling
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
