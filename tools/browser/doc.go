// Package browser tests the page that twori draw writes, in headless Chromium. "make test-browser" runs it,
// and leaves screenshots in the folder SCREENSHOTS if that is set.
package browser
