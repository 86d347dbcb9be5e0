package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"time"
)

// stamp is every file's date, so that one commit always gives the same archives.
var stamp = time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)

type file struct {
	name string
	mode fs.FileMode
	data []byte
}

// A source is the files in dir that match a pattern, and their place in the archive.
type source struct {
	dir, pattern, prefix string
	mode                 fs.FileMode
}

func (s source) read() (files []file, err error) {
	dir := os.DirFS(s.dir)
	names, err := fs.Glob(dir, s.pattern)
	for _, name := range names {
		data, unread := fs.ReadFile(dir, name)
		files, err = append(files, file{s.prefix + name, s.mode, data}), errors.Join(err, unread)
	}
	return files, err
}

func packTar(w io.Writer, folder string, files []file) error {
	zipped := gzip.NewWriter(w)
	archive := tar.NewWriter(zipped)
	for _, f := range files {
		if err := archive.WriteHeader(&tar.Header{Name: folder + "/" + f.name, Mode: int64(f.mode), Size: int64(len(f.data)), ModTime: stamp}); err != nil {
			return err
		}
		if _, err := archive.Write(f.data); err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), zipped.Close())
}

func packZip(w io.Writer, folder string, files []file) error {
	archive := zip.NewWriter(w)
	for _, f := range files {
		header := &zip.FileHeader{Name: folder + "/" + f.name, Method: zip.Deflate, Modified: stamp}
		header.SetMode(f.mode)
		entry, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := entry.Write(f.data); err != nil {
			return err
		}
	}
	return archive.Close()
}
