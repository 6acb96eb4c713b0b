package backup

import (
	"archive/zip"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/journal"
)

// archivedEntry holds the log's archive files. They are one entry, since ten years of them would overfill the list of entries.
const archivedEntry = "archive.tar"

// addArchived adds the archive's files. If they cannot be read, the later events are still worth saving.
func (s *saver) addArchived(ctx context.Context, zipped *zip.Writer) error {
	if s.mark.Through == 0 {
		return nil
	}
	folder := cmp.Or(s.folder, s.mark.Folder)
	if s.unread = folder.Check(ctx, s.mark); s.unread != nil {
		return ctx.Err()
	}
	entry, err := addStored(zipped, archivedEntry)
	if err != nil {
		return err
	}
	if err := folder.Pack(writerFunc(func(p []byte) (int, error) {
		s.progress.Report("Saving the archive", 0, 0)
		n, err := entry.Write(p)
		return n, cmp.Or(err, ctx.Err())
	}), s.mark); err != nil {
		return unwritten(err)
	}
	return nil
}

// checkMark fails if events have left the stream since the archive's files were saved.
func (s *saver) checkMark(ctx context.Context) error {
	log, err := lookUp(ctx, s.js, journal.StreamName)
	if err != nil || log == nil {
		return fmt.Errorf("cannot look at the event log (%w): %s", cmp.Or(err, errors.New("it is gone")), checkBus)
	}
	if now, err := archive.MarkIn(log.CachedInfo().Config.Metadata); err != nil || now.Chain != s.mark.Chain {
		return cmp.Or(err, errors.New("events were archived during the backup: run it again when takt archive has ended"))
	}
	return nil
}

func (f *File) checkArchived(ctx context.Context) (err error) {
	if f.mark, err = archive.MarkIn(f.log.Config.Metadata); err != nil || f.mark.Through == 0 {
		return err
	}
	if !f.has(archivedEntry) {
		f.Notes = append(f.Notes, fmt.Sprintf("The backup lacks events 1 to %d, which were archived in %s: reports and orders need those files.", f.mark.Through, f.mark.Folder))
		return nil
	}
	packed, err := f.open(ctx, archivedEntry, "Checking the archive")
	if err != nil {
		return err
	}
	if err := archive.CheckPacked(packed, f.mark); err != nil {
		return err
	}
	f.Archived = f.mark.Messages
	f.Events += f.Archived
	// The zip archive's checksum is compared only at the entry's end.
	_, err = io.Copy(io.Discard, packed)
	return err
}

// RestoreArchive puts the backup's archive files, if it has any, into a folder. Restore then tells the services that
// they are at the absolute path seenAs.
func (f *File) RestoreArchive(ctx context.Context, into, seenAs archive.Folder) error {
	if f.Archived == 0 {
		return nil
	}
	packed, err := f.open(ctx, archivedEntry, "Restoring the archive")
	if err != nil {
		return err
	}
	if err := into.Unpack(packed, f.mark); err != nil {
		return err
	}
	f.mark.Folder, f.unpacked = seenAs, true
	f.log.Config.Metadata = f.mark.Into(f.log.Config.Metadata)
	return nil
}
