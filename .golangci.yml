version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - lll
    - nolintlint
    - revive
    - unconvert
  settings:
    lll:
      line-length: 120
      tab-width: 4
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: error-return
        - name: unreachable-code
    staticcheck:
      dot-import-whitelist:
        - github.com/lcdimg/lcdimg/internal/tools/testkit
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
