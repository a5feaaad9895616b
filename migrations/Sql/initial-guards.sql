CREATE FUNCTION store.refuse_change() RETURNS trigger LANGUAGE plpgsql AS $refuse$
BEGIN
    RAISE EXCEPTION '%.% is append-only', TG_TABLE_SCHEMA, TG_TABLE_NAME USING ERRCODE = 'insufficient_privilege';
END $refuse$;

DO $guards$
DECLARE
    name text;
BEGIN
    FOREACH name IN ARRAY ARRAY['journal', 'documents', 'snapshot_series', 'snapshot_positions'] LOOP
        EXECUTE format('CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON store.%I '
            'FOR EACH STATEMENT EXECUTE FUNCTION store.refuse_change()', name);
    END LOOP;

    -- Several times as fast as the default compression, where the server was built with it.
    BEGIN
        ALTER TABLE store.journal ALTER body SET COMPRESSION lz4;
        ALTER TABLE store.documents ALTER body SET COMPRESSION lz4;
    EXCEPTION WHEN feature_not_supported THEN
        NULL;
    END;

    -- Roles belong to the server, so another database may have made them already, or be making them now.
    FOREACH name IN ARRAY ARRAY['corpactions_service', 'corpactions_auditor'] LOOP
        BEGIN
            IF NOT EXISTS (SELECT FROM pg_roles WHERE rolname = name) THEN
                EXECUTE format('CREATE ROLE %I NOLOGIN', name);
            END IF;
        EXCEPTION
            WHEN duplicate_object OR unique_violation THEN
                NULL;
            WHEN insufficient_privilege THEN
                RAISE EXCEPTION 'The role % is missing, and this user may not create it. Have an administrator run: '
                    'CREATE ROLE corpactions_service; CREATE ROLE corpactions_auditor;', name;
        END;
    END LOOP;
END $guards$;

GRANT USAGE ON SCHEMA store TO corpactions_service;
GRANT SELECT ON ALL TABLES IN SCHEMA store TO corpactions_service;
GRANT INSERT ON store.journal, store.documents, store.snapshot_series, store.snapshot_positions, store.outbox
    TO corpactions_service;
GRANT INSERT, UPDATE ON store.heads, store.ex_dates TO corpactions_service;
GRANT UPDATE (attempts, retry_at, sent_at, routed) ON store.outbox TO corpactions_service;

GRANT USAGE ON SCHEMA audit TO corpactions_auditor, corpactions_service;
GRANT SELECT ON ALL TABLES IN SCHEMA audit TO corpactions_auditor, corpactions_service;
