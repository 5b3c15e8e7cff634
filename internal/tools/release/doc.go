// Package release holds the tests that keep the promises of docs/releases.md.
// They compare today's exported API and today's command with what is stored in
// testdata/release, and import none of the code that they check.
package release
