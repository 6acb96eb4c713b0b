-- The tables of the SQL connector. Later versions only add tables and columns.
CREATE SCHEMA IF NOT EXISTS takt;

CREATE TABLE takt.parts (
    serial text PRIMARY KEY,
    unit text NOT NULL,
    number bigint NOT NULL, -- the digits of the serial
    order_id text NOT NULL,
    recipe text NOT NULL,
    recipe_version integer NOT NULL,
    started_at timestamptz,
    finished_at timestamptz, -- null while it is in work
    result text, -- what the machine saw: good, reject or suspect
    reason text,
    decision text, -- what a person decided: scrap, rework or accept
    decision_reason text,
    decided_by text,
    decided_at timestamptz,
    counts_as text GENERATED ALWAYS AS (
        CASE decision WHEN 'scrap' THEN 'reject' WHEN 'accept' THEN 'good' WHEN 'rework' THEN 'rework' ELSE result END) STORED,
    box text,
    simulated boolean -- true for a twin's part, and null where that is not known
);
CREATE INDEX ON takt.parts (unit, number);
CREATE INDEX ON takt.parts (order_id);
CREATE INDEX ON takt.parts (finished_at);

CREATE TABLE takt.part_lots (
    serial text NOT NULL,
    material text NOT NULL,
    lot text NOT NULL, -- as it was entered
    PRIMARY KEY (serial, material, lot)
);
CREATE INDEX ON takt.part_lots (lower(lot));

CREATE TABLE takt.measurements (
    event_id text NOT NULL,
    position integer NOT NULL, -- its place in the event
    unit text NOT NULL,
    serial text, -- null for a sample that names no part
    order_id text NOT NULL,
    recipe text NOT NULL,
    name text NOT NULL,
    value double precision NOT NULL,
    value_unit text NOT NULL,
    measured_at timestamptz NOT NULL,
    sample bigint, -- null if the machine measured it
    entered_by text,
    voided boolean NOT NULL DEFAULT false,
    PRIMARY KEY (event_id, position)
);
CREATE INDEX ON takt.measurements (serial);
CREATE INDEX ON takt.measurements (unit, name, measured_at);
CREATE INDEX ON takt.measurements (sample) WHERE sample IS NOT NULL;

CREATE TABLE takt.orders (
    id text PRIMARY KEY,
    machine text NOT NULL,
    recipe text NOT NULL,
    customer text NOT NULL,
    state text NOT NULL, -- queued, dispatched, running, paused, completed, cancelled or refused
    quantity integer NOT NULL,
    good integer NOT NULL, -- the counts follow decisions; good has the reworked parts too
    reject integer NOT NULL,
    suspect integer NOT NULL,
    priority integer NOT NULL,
    due date,
    added_at timestamptz,
    ended_at timestamptz
);

CREATE TABLE takt.stops (
    id bigint PRIMARY KEY,
    unit text NOT NULL,
    started_at timestamptz NOT NULL,
    ended_at timestamptz, -- null while it lasts
    activity text NOT NULL, -- fault, starved, blocked, setup, stopped, idle or planned
    cause text NOT NULL, -- the alarm's code or the command
    reason text, -- what a person gave
    note text,
    explained_by text
);
CREATE INDEX ON takt.stops (started_at);

CREATE TABLE takt.alarms (
    id bigint PRIMARY KEY,
    unit text NOT NULL,
    code text NOT NULL,
    priority text, -- low, medium or high
    cause text NOT NULL,
    detail text NOT NULL,
    raised_at timestamptz NOT NULL,
    cleared_at timestamptz,
    acknowledged_at timestamptz,
    acknowledged_by text,
    root bigint -- the alarm that it follows from; null for a root cause
);
CREATE INDEX ON takt.alarms (raised_at);
CREATE INDEX ON takt.alarms (unit) WHERE cleared_at IS NULL;

CREATE TABLE takt.oee_by_shift (
    unit text NOT NULL,
    day date NOT NULL, -- the day on which the shift begins
    shift text NOT NULL, -- empty for work outside the shifts
    is_machine boolean NOT NULL, -- false for a feeder
    started_at timestamptz NOT NULL,
    ended_at timestamptz NOT NULL,
    planned_s double precision NOT NULL, -- the sum of the next seven
    running_s double precision NOT NULL,
    fault_s double precision NOT NULL,
    starved_s double precision NOT NULL,
    blocked_s double precision NOT NULL,
    setup_s double precision NOT NULL,
    stopped_s double precision NOT NULL,
    idle_s double precision NOT NULL,
    ideal_s double precision NOT NULL,
    good bigint NOT NULL,
    rework bigint NOT NULL,
    reject bigint NOT NULL,
    suspect bigint NOT NULL,
    failures integer NOT NULL,
    availability double precision, -- the ratios run from 0 to 1, and are null where they would divide by 0
    performance double precision,
    quality double precision,
    oee double precision,
    PRIMARY KEY (day, unit, shift)
);

-- One row, which says how far the tables have got.
CREATE TABLE takt.progress (
    version integer NOT NULL,
    site text NOT NULL,
    first_event_id text NOT NULL DEFAULT '',
    first_event_time timestamptz,
    stream_sequence bigint NOT NULL DEFAULT 0,
    event_id text NOT NULL DEFAULT '',
    event_time timestamptz, -- of the last event in parts and measurements
    refreshed_at timestamptz -- when the other tables were last brought up to date
);

-- The connector's own lists of what it has yet to ask the line service for. An empty id stands for every order.
CREATE TABLE takt.stale_orders (id text PRIMARY KEY);
CREATE TABLE takt.stale_times (since timestamptz NOT NULL, until timestamptz NOT NULL);
CREATE TABLE takt.stale_days (day date PRIMARY KEY);
