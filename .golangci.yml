version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - nolintlint
    - revive
    - unconvert
  settings:
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: error-return
        - name: unreachable-code
    staticcheck:
      dot-import-whitelist:
        - github.com/lcdimg/lcdimg/internal/testkit
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
