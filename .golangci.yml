version: "2"
run:
  build-tags: [realdata, browser, latex, sdcv]
linters:
  default: standard
  enable: [errorlint, misspell, unconvert]
  exclusions:
    generated: strict
    presets: [std-error-handling]
  settings:
    misspell:
      mode: restricted
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
