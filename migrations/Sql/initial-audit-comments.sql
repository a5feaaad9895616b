COMMENT ON SCHEMA audit IS 'The stable, read-only face of the store. Later releases only add views and columns.';
COMMENT ON VIEW audit.facts IS 'Every fact in the journal.';
COMMENT ON VIEW audit.announcements IS 'Every revision of every announcement, cancellation and ISO notice.';
COMMENT ON VIEW audit.closes IS 'Every revision of every close.';
COMMENT ON VIEW audit.open_interest IS 'Every series of every snapshot, with its terms on that day.';
COMMENT ON VIEW audit.positions IS 'Each account''s contracts, where a snapshot gives them.';
COMMENT ON VIEW audit.decisions IS 'Each operator decision, with its first approval by a second person.';
COMMENT ON VIEW audit.rulebooks IS 'Every rulebook version that was adopted.';
COMMENT ON VIEW audit.revisions IS 'Every revision of every document.';
COMMENT ON VIEW audit.revision_facts IS 'The facts that each revision rests on.';
COMMENT ON VIEW audit.adjustments IS 'Every revision of every adjustment, without its series.';
COMMENT ON VIEW audit.series_terms IS 'Each series before and after each revision of an adjustment or its revocation.';
COMMENT ON VIEW audit.windfalls IS 'Holders'' gains for each event, summed over open interest.';
COMMENT ON VIEW audit.series_windfalls IS 'Each series'' values per original share, and its windfalls per long contract.';
COMMENT ON VIEW audit.account_windfalls IS 'Each account''s net gain for each event.';
COMMENT ON VIEW audit.alerts IS 'Every revision of every alert on an abnormal close. The latest gives the outcome.';
COMMENT ON VIEW audit.rejected_input IS 'Input that could not be taken, with its original bytes.';
COMMENT ON VIEW audit.sendings IS 'Each time that a revision was queued for the bus.';
COMMENT ON VIEW audit.unsent IS 'What is queued for the bus and not yet confirmed by the broker.';
COMMENT ON FUNCTION audit.series_history IS 'One series through every standing adjustment, from its first strike on.';

-- A column's name means the same in every view.
DO $comments$
DECLARE
    it record;
BEGIN
    FOR it IN
        SELECT attrelid::regclass AS view_name, attname, meaning
        FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid JOIN (VALUES
            ('underlying', 'The share. Empty for rejected input that names none.'),
            ('venue', 'The clearing house or exchange.'),
            ('journal_seq', 'The place of the fact in the underlying''s journal, from 1.'),
            ('type|event_type', 'The kind of message, or the ISO code of the event.'),
            ('key', 'The announcement id, the decision id or the venue.'),
            ('date|as_of', 'The day that it is about.'),
            ('ex_date', 'The first day on which the share trades without the dividend.'),
            ('last_cum_date', 'The last day on which the share trades with the dividend.'),
            ('announced_on', 'The day of the announcement.'),
            ('governs_from', 'The first ex-date that it governs. Null means all.'),
            ('revision|fact_revision', 'For one key or document id, the highest wins.'),
            ('is_latest', 'No higher revision exists.'),
            ('is_cancellation', 'It cancels or withdraws the announcement.'),
            ('source', 'The exchange, file or user that it came from.'),
            ('backfill', 'Loaded as history.'),
            ('received_at|proposed_at|approved_at', 'When it was journalled.'),
            ('decided_at|queued_at', 'When it was stored for sending.'),
            ('published_at|sent_at', 'When the broker confirmed it. Null for backfill, and until then.'),
            ('body', 'The whole message, as JSON.'),
            ('original|original_text', 'The input as it arrived.'),
            ('announcement_ids?|decision_id|series_id|account', 'As the sender named it.'),
            ('document_id', 'The id that all revisions of a document share.'),
            ('message_id', 'The AMQP message id, the same on every sending.'),
            ('currency', 'Of every amount in the row. GBX is pence.'),
            ('special_dividend', 'Per share: the dividends that options are adjusted for.'),
            ('ordinary_dividend', 'Per share: the other dividends.'),
            ('confirmed', 'False gives indicative terms only.'),
            ('close|vwap|spot|reference_price|fair_price', 'A price of the share.'),
            ('official', 'False for a vendor''s close, which may be back-adjusted.'),
            ('ordinal', 'The place of the series in its snapshot, from 0.'),
            ('option_right', 'call or put.'),
            ('style', 'american or european.'),
            ('expiry', 'The last day of the series.'),
            ('strike.*|settlement_price', 'Per share.'),
            ('contract_size|size_.*', 'Shares per contract.'),
            ('cash_.*', 'Cash delivered with the shares, per contract.'),
            ('root.*', 'The option class.'),
            ('version.*', 'The version of the series, which some venues raise with each adjustment.'),
            ('open_interest|.*_contracts', 'In contracts.'),
            ('equalisation', 'Cash per long contract for a rounded size. Negative when the holder pays.'),
            ('action|value', 'What the operator decided.'),
            ('proposed_by|approved_by', 'The signed-in operator or, on the bus, the sender''s word.'),
            ('reason|evidence', 'Why, in words.'),
            ('status|severity', 'As in the message. An adjustment may also be notRequired or revoked.'),
            ('rulebook_version', 'The version of the venue''s rulebook.'),
            ('program_version', 'The version and commit of the program that decided it.'),
            ('changes', 'What differs from the previous revision.'),
            ('working', 'The calculation, step by step.'),
            ('assumptions', 'What the valuation had to assume.'),
            ('method', 'The venue''s method: absolute or proportional.'),
            ('fairer_method', 'The method that moves less money.'),
            ('factor', 'What strikes are multiplied by.'),
            ('value_.*', 'The option''s value per original share.'),
            ('windfall_.*', 'The gain over the value before the announcement. Rounding is on top of the venue''s method.'),
            ('revision_gain', 'Holders'' gain from terms set at the close rather than at the fair price.'),
            ('total_gain', 'The same, with the gain from the price''s return.'),
            ('at_stake', 'The calls'' and the puts'' revision gains, both counted as positive.'),
            ('attempts', 'How often sending was tried.'),
            ('routed', 'False when the broker had no queue for it.')
        ) AS meanings (pattern, meaning) ON attname ~ ('^(' || pattern || ')$')
        WHERE relnamespace = 'audit'::regnamespace
    LOOP
        EXECUTE format('COMMENT ON COLUMN %s.%I IS %L', it.view_name, it.attname, it.meaning);
    END LOOP;
END $comments$;
