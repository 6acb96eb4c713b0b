// Package postgres keeps a plant's records in PostgreSQL tables.
//
// Parts and measurements come from the events. Each transaction also stores the position in the log, so every event
// counts once. Orders, stops, alarms and OEE are worked out by the line service: an event only marks them as stale, in
// that same transaction, and they are then copied from the API.
package postgres

import (
	"context"
	_ "embed" // for the schema
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/connector/internal/client"
)

//go:embed schema.sql
var schema string

const (
	schemaVersion = 1
	connectTime   = 10 * time.Second
	// commitTime bounds a transaction. The server is told too, so that a lost connector keeps no lock.
	commitTime = time.Minute
	// refreshTime is how old the tables that are copied from the API may be.
	refreshTime = 5 * time.Second
)

type writer struct {
	client.Env

	db *pgx.Conn
	// position and firstID are as takt.progress has them.
	position client.Position
	firstID  string
	// refreshAt is when the next refresh is due.
	refreshAt time.Time
}

// Run keeps the tables up to date until ctx ends, or either side fails.
func Run(ctx context.Context, env client.Env) error {
	w := &writer{Env: env}
	if err := w.connect(ctx); err != nil {
		return err
	}
	defer func() {
		closing, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
		defer cancel()
		_ = w.db.Close(closing)
	}()
	if err := w.open(ctx); err != nil {
		return err
	}
	take := func(batch []client.Event) error { return w.take(ctx, batch) }
	err := w.FollowEvents(ctx, w.position, take)
	if errors.Is(err, client.ErrReplaced) {
		if err = w.checkSameLog(ctx); err == nil {
			w.Log.Warn("the event log has been restored: the parts that it has lost stay in the database")
			err = w.FollowEvents(ctx, client.Position{Time: w.position.Time}, take)
		}
	}
	return err
}

func (w *writer) connect(ctx context.Context) error {
	sql := w.Plant.Connectors.SQL
	password, err := sql.Password.Read()
	if err != nil {
		return err
	}
	config, err := pgx.ParseConfig("sslmode=disable application_name=takt")
	if err != nil {
		return w.failure(err)
	}
	config.Host, config.Port, config.Database, config.User, config.Password = sql.Host, uint16(sql.Port), sql.Database, sql.User, password
	config.TLSConfig, config.Fallbacks, config.ConnectTimeout = sql.TLS(), nil, connectTime
	w.db, err = pgx.ConnectConfig(ctx, config)
	return w.failure(err)
}

func (w *writer) failure(err error) error {
	if err == nil {
		return nil
	}
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		err = refusal
	}
	return fmt.Errorf("cannot use PostgreSQL at %s (%w): check it, and sql in the plant file", w.Plant.Connectors.SQL.Address(), err)
}

// transact runs work in one transaction.
func (w *writer) transact(ctx context.Context, work func(context.Context, pgx.Tx) error) error {
	ctx, cancel := context.WithTimeout(ctx, commitTime)
	defer cancel()
	begin := fmt.Sprintf("BEGIN; SET LOCAL idle_in_transaction_session_timeout = %d", commitTime.Milliseconds())
	return w.failure(pgx.BeginTxFunc(ctx, w.db, pgx.TxOptions{BeginQuery: begin}, func(tx pgx.Tx) error { return work(ctx, tx) }))
}

var errOtherWriter = errors.New("another connector writes to it")

// commit runs statements, unless another connector has moved the position since this one read it.
func (w *writer) commit(ctx context.Context, statements *pgx.Batch) error {
	return w.transact(ctx, func(ctx context.Context, tx pgx.Tx) error {
		var id string
		if err := tx.QueryRow(ctx, `SELECT event_id FROM takt.progress FOR UPDATE`).Scan(&id); err != nil {
			return err
		} else if id != w.position.ID {
			return errOtherWriter
		}
		return tx.SendBatch(ctx, statements).Close()
	})
}

// open makes the tables if there are none, and reads the position.
func (w *writer) open(ctx context.Context) error {
	var version int
	var site string
	err := w.transact(ctx, func(ctx context.Context, tx pgx.Tx) error {
		var missing bool
		err := tx.QueryRow(ctx, `SELECT to_regclass('takt.progress') IS NULL`).Scan(&missing)
		if err == nil && missing {
			if _, err = tx.Exec(ctx, schema); err == nil {
				_, err = tx.Exec(ctx, `INSERT INTO takt.progress (version, site) VALUES ($1, $2)`, schemaVersion, w.Plant.Site)
			}
		}
		if err != nil {
			return err
		}
		var at *time.Time
		err = tx.QueryRow(ctx, `SELECT version, site, first_event_id, stream_sequence, event_id, event_time FROM takt.progress`).
			Scan(&version, &site, &w.firstID, &w.position.Stream, &w.position.ID, &at)
		if at != nil {
			w.position.Time = *at
		}
		return err
	})
	switch {
	case err != nil:
		return err
	case version > schemaVersion:
		return fmt.Errorf("the schema takt is of version %d, and this Takt knows %d: upgrade Takt", version, schemaVersion)
	case site != w.Plant.Site:
		return fmt.Errorf("the database has the records of the site %q, not %s: give each site its own database", site, w.Plant.Site)
	}
	return nil
}

var errEnough = errors.New("enough has been read")

// checkSameLog tells a restored log from a new one, whose serials would overwrite the old parts.
func (w *writer) checkSameLog(ctx context.Context) error {
	var first string
	err := w.ReadEvents(ctx, &taktv1.StreamEventsRequest{}, func(e client.Event) error {
		first = e.ID
		return errEnough
	})
	switch {
	case err != nil && !errors.Is(err, errEnough):
		return err
	case first != w.firstID:
		return errors.New("the database has the records of another event log: keep them with ALTER SCHEMA takt RENAME TO takt_old, and new tables are made")
	}
	return nil
}

func (w *writer) take(ctx context.Context, batch []client.Event) error {
	if len(batch) > 0 {
		if err := w.store(ctx, batch); err != nil {
			return err
		}
	}
	// A full batch means that more events wait, which would make the same rows stale again.
	if len(batch) == client.MaxBatch || time.Now().Before(w.refreshAt) {
		return nil
	}
	done, err := w.refresh(ctx)
	if done {
		w.refreshAt = time.Now().Add(refreshTime)
	}
	if err == nil {
		w.Report("", nil)
	}
	return err
}
