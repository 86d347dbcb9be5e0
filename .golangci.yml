version: "2"
run:
  tests: true
linters:
  default: standard
  enable:
    - errorlint
    - gocritic
    - misspell
    - nilerr
    - revive
    - unconvert
    - unparam
    - usetesting
  settings:
    errcheck:
      exclude-functions:
        # Deferred after reading, or to remove scratch space. Files that we write
        # go through safefile, which checks Close.
        - (*os.File).Close
        - (*os.Root).Close
        - os.RemoveAll
    misspell:
      mode: restricted
  exclusions:
    generated: disable
formatters:
  enable:
    - gofmt
