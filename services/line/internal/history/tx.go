package history

import (
	"context"
	"database/sql"
	"fmt"
	"iter"

	"google.golang.org/protobuf/proto"
)

// Tx is a transaction. After its first error it does nothing and finds nothing, and that error
// overrules whatever its user returns, so statements need no checks of their own.
type Tx struct {
	ctx        context.Context
	tx         *sql.Tx
	statements map[string]*sql.Stmt
	err        error
}

// storeError marks a failure of the database itself, as opposed to an error that a transaction's user returned.
type storeError struct{ error }

func (e storeError) Unwrap() error { return e.error }

func transact(ctx context.Context, db *sql.DB, do func(*Tx) error) error {
	inner, err := db.BeginTx(ctx, nil)
	if err != nil {
		return storeError{err}
	}
	defer func() { _ = inner.Rollback() }()
	tx := &Tx{ctx: ctx, tx: inner, statements: map[string]*sql.Stmt{}}
	err = do(tx)
	if err == nil && tx.err == nil {
		tx.Fail(inner.Commit())
	}
	if tx.err != nil {
		return storeError{tx.err}
	}
	return err
}

// Fail ends the transaction with an error, unless that is nil.
func (t *Tx) Fail(err error) {
	if t.err == nil {
		t.err = err
	}
}

func (t *Tx) prepare(query string) *sql.Stmt {
	if t.err == nil && t.statements[query] == nil {
		statement, err := t.tx.PrepareContext(t.ctx, query)
		t.statements[query], t.err = statement, err
	}
	if t.err != nil {
		return nil
	}
	return t.statements[query]
}

// Script runs several statements that have no arguments.
func (t *Tx) Script(statements string) {
	if t.err == nil {
		_, t.err = t.tx.ExecContext(t.ctx, statements)
	}
}

// Exec runs one statement.
func (t *Tx) Exec(query string, args ...any) {
	if s := t.prepare(query); s != nil {
		_, t.err = s.ExecContext(t.ctx, args...)
	}
}

// Row is one row of an answer, or none.
type Row struct {
	tx   *Tx
	rows *sql.Rows
	// only is whether the query ends with this row.
	only bool
}

// Scan reads the row, and reports whether there is one. If not, it leaves the targets as they are.
func (r Row) Scan(targets ...any) bool {
	if r.rows == nil {
		return false
	}
	r.tx.Fail(r.rows.Scan(targets...))
	if r.only {
		r.tx.Fail(r.rows.Close())
	}
	return r.tx.err == nil
}

func (t *Tx) query(query string, args []any) (rows *sql.Rows) {
	if s := t.prepare(query); s != nil {
		rows, t.err = s.QueryContext(t.ctx, args...)
	}
	return rows
}

// Row returns a query's first row, which has to be scanned.
func (t *Tx) Row(query string, args ...any) Row {
	rows := t.query(query, args)
	if rows == nil {
		return Row{}
	}
	if !rows.Next() {
		t.Fail(rows.Err())
		return Row{}
	}
	return Row{tx: t, rows: rows, only: true}
}

// Rows yields a query's rows. The loop may run other queries, but not the same one.
func (t *Tx) Rows(query string, args ...any) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		rows := t.query(query, args)
		if rows == nil {
			return
		}
		defer func() { t.Fail(rows.Close()) }()
		for t.err == nil && rows.Next() {
			if !yield(Row{tx: t, rows: rows}) {
				return
			}
		}
		t.Fail(rows.Err())
	}
}

// Last returns the stream sequence of the last event that the transaction sees.
func (t *Tx) Last() (stream uint64) {
	t.Row(`SELECT stream FROM position`).Scan(&stream)
	return stream
}

// Pack returns a message as a BLOB.
func (t *Tx) Pack(m proto.Message) []byte {
	blob, err := proto.MarshalOptions{Deterministic: true}.MarshalAppend([]byte{}, m)
	t.Fail(err)
	return blob
}

// Unpack reads such a BLOB into m.
func (t *Tx) Unpack(blob []byte, m proto.Message) {
	if err := proto.Unmarshal(blob, m); err != nil {
		t.Fail(fmt.Errorf("read a stored %s: %w", proto.MessageName(m), err))
	}
}
