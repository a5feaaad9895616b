CREATE SCHEMA audit;

CREATE VIEW audit.facts AS
SELECT underlying, seq AS journal_seq, type, key, date, revision, source, backfill, received_at, body
FROM store.journal WHERE family NOT IN ('Rulebook', 'Rejection');

CREATE VIEW audit.announcements AS
SELECT underlying, seq AS journal_seq, type, key AS announcement_id, revision,
    (type = 'DividendCancelled' OR it."function" IS NOT DISTINCT FROM 'cancel') AS is_cancellation,
    it."announcedOn" AS announced_on, it."exDate" AS ex_date, it.currency, paid.special_dividend, paid.ordinary_dividend,
    it.confirmed, it."eventType" AS event_type, it.original AS original_text, received_at
FROM store.journal,
    jsonb_to_record(body::jsonb) AS it ("announcedOn" date, "exDate" date, currency text, confirmed boolean,
        "function" text, "eventType" text, original text, dividends jsonb),
    LATERAL (
        SELECT sum(amount) FILTER (WHERE kind <> 'ordinary') AS special_dividend,
            sum(amount) FILTER (WHERE kind = 'ordinary') AS ordinary_dividend
        FROM jsonb_to_recordset(coalesce(it.dividends, jsonb_build_array(body::jsonb))) AS each (kind text, amount numeric)) paid
WHERE family = 'Announcement';

CREATE VIEW audit.closes AS
SELECT underlying, seq AS journal_seq, date, key AS venue, revision, it.close, it.vwap, it.currency, it.official, received_at
FROM store.journal, jsonb_to_record(body::jsonb) AS it (close numeric, vwap numeric, currency text, official boolean)
WHERE family = 'Close';

CREATE VIEW audit.open_interest AS
SELECT j.underlying, j.seq AS journal_seq, j.key AS venue, j.date AS as_of, j.revision,
    NOT EXISTS (
        SELECT FROM store.journal later
        WHERE (later.underlying, later.family, later.date, later.key) = (j.underlying, j.family, j.date, j.key)
            AND later.revision > j.revision) AS is_latest,
    s.ordinal, CASE WHEN s.is_call THEN 'call' ELSE 'put' END AS option_right, s.expiry, s.strike, s.contract_size,
    s.open_interest, s.series_id, coalesce(s.root, j.underlying COLLATE "default") AS root, s.version,
    CASE WHEN s.is_american THEN 'american' ELSE 'european' END AS style, s.cash_deliverable, s.settlement_price
FROM store.journal j JOIN store.snapshot_series s ON (s.underlying, s.journal_seq) = (j.underlying, j.seq)
WHERE j.family = 'Snapshot';

CREATE VIEW audit.positions AS
SELECT o.underlying, o.journal_seq, o.venue, o.as_of, o.revision, o.is_latest, o.option_right, o.expiry, o.strike, o.root,
    p.account, p.long AS long_contracts, p.short AS short_contracts
FROM audit.open_interest o
JOIN store.snapshot_positions p ON (p.underlying, p.journal_seq, p.series_ordinal) = (o.underlying, o.journal_seq, o.ordinal);

CREATE VIEW audit.decisions AS
SELECT j.underlying, j.seq AS journal_seq, j.key AS decision_id, j.revision, it.venue, j.date AS ex_date, it.action, it.value,
    it.reason, it.by AS proposed_by, j.received_at AS proposed_at, approval.approved_by, approval.approved_at
FROM store.journal j
CROSS JOIN jsonb_to_record(j.body::jsonb) AS it (venue text, action text, value text, reason text, by text)
LEFT JOIN LATERAL (
    SELECT a.body::jsonb ->> 'by' AS approved_by, a.received_at AS approved_at FROM store.journal a
    WHERE (a.underlying, a.key, a.revision) = (j.underlying, j.key, j.revision) AND a.family = 'Decision'
        AND a.type = 'DecisionApproved' AND upper(a.body::jsonb ->> 'by') <> upper(it.by)
    ORDER BY a.seq LIMIT 1) approval ON true
WHERE j.family = 'Decision' AND j.type = 'DecisionProposed';

CREATE VIEW audit.rulebooks AS
SELECT key AS venue, revision AS rulebook_version, date AS governs_from, received_at, body
FROM store.journal WHERE underlying = '' AND family = 'Rulebook';

CREATE VIEW audit.revisions AS
SELECT d.underlying, d.venue, d.ex_date, d.document_id, d.revision, d.type, d.status,
    NOT EXISTS (
        SELECT FROM store.documents next WHERE (next.document_id, next.revision) = (d.document_id, d.revision + 1)) AS is_latest,
    d.decided_at,
    (SELECT min(sent_at) FROM store.outbox o WHERE (o.underlying, o.document_seq) = (d.underlying, d.seq)) AS published_at,
    d.backfill, d.message_id, (d.headline::jsonb ->> 'rulebookVersion')::integer AS rulebook_version, d.program_version,
    ARRAY(SELECT jsonb_array_elements_text(d.headline::jsonb -> 'changes')) AS changes, d.body
FROM store.documents d;

CREATE VIEW audit.revision_facts AS
SELECT d.underlying, d.venue, d.ex_date, d.document_id, d.revision, j.seq AS journal_seq, j.type, j.key, j.date,
    j.revision AS fact_revision, j.source, j.received_at, j.body
FROM store.documents d
CROSS JOIN unnest(d.facts) AS used (seq)
JOIN store.journal j ON (j.underlying, j.seq) = (d.underlying, used.seq);

-- What the views below share, with the JSON that they take apart.
CREATE VIEW store.revisions AS
SELECT r.*, d.headline FROM audit.revisions r JOIN store.documents d USING (underlying, document_id, revision);

CREATE VIEW audit.adjustments AS
SELECT underlying, venue, ex_date, document_id, revision, is_latest, published_at, status, it.method, it.factor,
    it."referencePrice" AS reference_price, it.currency, it."specialDividend" AS special_dividend,
    it."ordinaryDividend" AS ordinary_dividend, it."lastCumDate" AS last_cum_date, it."announcementIds" AS announcement_ids,
    coalesce(it.reason, nullif(array_to_string(it."notFinalBecause", ' '), '')) AS reason, it.working, rulebook_version
FROM store.revisions,
    jsonb_to_record(headline::jsonb) AS it (method text, factor numeric, "referencePrice" numeric, currency text,
        "specialDividend" numeric, "ordinaryDividend" numeric, "lastCumDate" date, "announcementIds" text[], reason text,
        "notFinalBecause" text[], working text[])
WHERE type IN ('ContractTermsAdjusted', 'AdjustmentNotRequired', 'AdjustmentRevoked');

CREATE VIEW audit.series_terms AS
SELECT underlying, venue, ex_date, document_id, revision, is_latest, published_at, status, s."right" AS option_right,
    s.expiry, s."seriesId" AS series_id, s."openInterest" AS open_interest,
    b.root AS root_before, b.version AS version_before, b.strike AS strike_before, b."contractSize" AS size_before,
    b."cashDeliverable" AS cash_before,
    a.root AS root_after, a.version AS version_after, a.strike AS strike_after, a."contractSize" AS size_after,
    a."cashDeliverable" AS cash_after, s.equalisation
FROM store.revisions,
    jsonb_to_recordset(body::jsonb -> 'series') AS s ("right" text, expiry date, "seriesId" text, "openInterest" bigint,
        before jsonb, after jsonb, equalisation numeric),
    jsonb_to_record(s.before) AS b (root text, version integer, strike numeric, "contractSize" numeric, "cashDeliverable" numeric),
    jsonb_to_record(s.after) AS a (root text, version integer, strike numeric, "contractSize" numeric, "cashDeliverable" numeric)
WHERE type IN ('ContractTermsAdjusted', 'AdjustmentRevoked');

-- A series has no lasting id at most venues, so each step is joined to the next by its terms.
CREATE FUNCTION audit.series_history(of_underlying text, at_venue text, of_right text, of_expiry date, first_strike numeric)
RETURNS SETOF audit.series_terms LANGUAGE sql STABLE AS $history$
    WITH RECURSIVE steps AS MATERIALIZED (
        SELECT * FROM audit.series_terms
        WHERE underlying = of_underlying AND venue = at_venue AND option_right = of_right AND expiry = of_expiry
            AND is_latest AND status <> 'revoked'),
    history AS (
        SELECT * FROM steps
        WHERE strike_before = first_strike AND ex_date = (SELECT min(ex_date) FROM steps WHERE strike_before = first_strike)
        UNION
        SELECT next.* FROM history last JOIN steps next
            ON next.ex_date = (SELECT min(ex_date) FROM steps WHERE ex_date > last.ex_date)
            AND (next.root_before, next.strike_before, next.size_before, next.cash_before)
                = (last.root_after, last.strike_after, last.size_after, last.cash_after))
    SELECT * FROM history ORDER BY ex_date
$history$;

CREATE VIEW audit.windfalls AS
SELECT underlying, venue, ex_date, document_id, revision, is_latest, published_at, status, it.reason, it.currency,
    inputs."asOf" AS as_of, inputs.spot, it."venueMethod" AS method, it.fairness ->> 'fairer' AS fairer_method,
    w.unadjusted AS windfall_unadjusted, w.absolute AS windfall_absolute, w.proportional AS windfall_proportional,
    w.rounding AS windfall_rounding, it.assumptions
FROM store.revisions,
    jsonb_to_record(headline::jsonb) AS it (reason text, currency text, inputs jsonb, "venueMethod" text, fairness jsonb,
        totals jsonb, assumptions text[]),
    jsonb_to_record(it.inputs) AS inputs ("asOf" date, spot numeric),
    jsonb_to_record(it.totals -> 'all') AS w (unadjusted numeric, absolute numeric, proportional numeric, rounding numeric)
WHERE type = 'WindfallValued';

CREATE VIEW audit.series_windfalls AS
SELECT underlying, venue, ex_date, document_id, revision, is_latest, s."right" AS option_right, s.expiry, s.strike, s.root,
    s."contractSize" AS contract_size, s."openInterest" AS open_interest, s."preAnnouncement" AS value_pre_announcement,
    s.unadjusted AS value_unadjusted, s.absolute AS value_absolute, s.proportional AS value_proportional,
    w.unadjusted AS windfall_unadjusted, w.absolute AS windfall_absolute, w.proportional AS windfall_proportional,
    w.rounding AS windfall_rounding
FROM store.revisions,
    jsonb_to_recordset(body::jsonb -> 'series') AS s ("right" text, expiry date, strike numeric, root text,
        "contractSize" numeric, "openInterest" bigint, "preAnnouncement" numeric, unadjusted numeric, absolute numeric,
        proportional numeric, windfall jsonb),
    jsonb_to_record(s.windfall) AS w (unadjusted numeric, absolute numeric, proportional numeric, rounding numeric)
WHERE type = 'WindfallValued';

CREATE VIEW audit.account_windfalls AS
SELECT underlying, venue, ex_date, document_id, revision, is_latest, a.account, w.unadjusted AS windfall_unadjusted,
    w.absolute AS windfall_absolute, w.proportional AS windfall_proportional, w.rounding AS windfall_rounding
FROM store.revisions,
    jsonb_to_recordset(body::jsonb -> 'accounts') AS a (account text, windfall jsonb),
    jsonb_to_record(a.windfall) AS w (unadjusted numeric, absolute numeric, proportional numeric, rounding numeric)
WHERE type = 'WindfallValued';

CREATE VIEW audit.alerts AS
SELECT underlying, venue, ex_date, document_id, revision, is_latest, published_at, status, it.severity, it.date, it.close,
    it."fairPrice" AS fair_price, it.currency, it.evidence, totals."revisionGain" AS revision_gain,
    totals."totalGain" AS total_gain, totals."atStake" AS at_stake
FROM store.revisions,
    jsonb_to_record(headline::jsonb) AS it (severity text, date date, close numeric, "fairPrice" numeric, currency text,
        evidence text, totals jsonb),
    jsonb_to_record(it.totals) AS totals ("revisionGain" numeric, "totalGain" numeric, "atStake" numeric)
WHERE type = 'AbnormalCloseDetected';

CREATE VIEW audit.rejected_input AS
SELECT j.underlying, j.seq AS journal_seq, j.key AS document_id,
    (SELECT status FROM store.documents d WHERE d.document_id = j.key ORDER BY revision DESC LIMIT 1) AS status,
    j.body::jsonb ->> 'reason' AS reason, j.source, j.received_at, j.original
FROM store.journal j WHERE j.family = 'Rejection';

CREATE VIEW audit.sendings AS
SELECT d.underlying, d.document_id, d.revision, d.type, d.message_id, o.queued_at, o.attempts, o.sent_at, o.routed
FROM store.outbox o JOIN store.documents d ON (d.underlying, d.seq) = (o.underlying, o.document_seq);

CREATE VIEW audit.unsent AS
SELECT underlying, document_id, revision, type, message_id, queued_at, attempts FROM audit.sendings WHERE sent_at IS NULL;
