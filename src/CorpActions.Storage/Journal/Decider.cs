namespace CorpActions.Storage.Journal;

/// <summary>Runs Decide on stored facts inside a ledger, and records the work that is left for later.</summary>
internal sealed class Decider(Store store, Ledger ledger)
{
    public async Task DecideAsync(List<ExDateRow> rows, CancellationToken token)
    {
        if (rows.Count == 0)
            return;
        var wanted = rows.ConvertAll(row => (row.Underlying, row.ExDate));
        var rules = await store.Rulebooks.InForceAsync(ledger.Connection, token);
        var loaded = await FactLoader.InLookbackAsync(ledger.Connection, wanted, new JournalAsOf(), token);
        var standing = await StoredRevision.OnAsync(ledger.Connection, wanted, token);
        foreach (var row in rows)
        {
            var (facts, documents) = (loaded[row.Underlying], standing[(row.Underlying, row.ExDate)]);
            var outcome = DecideWithDeadlines(row, facts, new Premises(rules.Rulebooks));
            var reviser = new Reviser(ledger, documents, new Provenance(rules.Seq, row.Backfill, row.TraceParent));
            foreach (var conclusion in outcome.Conclusions)
                await reviser.OfferAsync(conclusion, facts, valued: false, token);
            await reviser.CloseAsync(reviser.Unoffered.Where(each => each.Type != nameof(WindfallValued)), token);

            var needsValuing = outcome.Valuations.Count > 0
                || documents.Any(each => each is { IsValued: true, IsClosed: false });
            (row.Version, row.ValuationAttempts, row.ValueAt) = (row.Version + 1, 0, needsValuing ? ledger.Now : null);
            row.ValuationSeries = Work.ValuationWork.SeriesIn(facts.Facts);
        }
    }

    /// <summary>Opens or closes these announcements' problems that belong to no ex-date.</summary>
    public async Task DecideUndatedAsync(
        List<Incoming> inputs, Dictionary<string, LoadedFacts> siblings, CancellationToken token)
    {
        foreach (var own in inputs.Where(input => Filing.PlaceOf((Fact)input.Message).Family == FactFamily.Announcement)
            .GroupBy(input => input.Underlying))
        {
            var facts = own.SelectMany(input => siblings[own.Key].RelatedTo(Filing.PlaceOf((Fact)input.Message)))
                .ToHashSet<Fact>(ReferenceEqualityComparer.Instance);
            if (facts.All(fact => Filing.PlaceOf(fact).Date is not null))
                continue;

            var ids = facts.Select(fact => Filing.PlaceOf(fact).Key!).Distinct().SelectMany(id =>
                new[] { DocumentIds.Incomplete(own.Key, id, null), DocumentIds.Cancellation(own.Key, id, null) }).ToArray();
            var rules = await store.Rulebooks.InForceAsync(ledger.Connection, token);
            var standing = await StoredRevision.OfAsync(ledger.Connection, ids, token);
            var backfill = own.All(input => input.Backfill) && standing.TrueForAll(row => row.Backfill);
            var reviser = new Reviser(ledger, standing, new Provenance(rules.Seq, backfill, own.Last().TraceParent));
            foreach (var conclusion in new Decide(siblings[own.Key].Facts, new Premises(rules.Rulebooks)).Undated()
                .Where(each => ids.Contains(each.Document.Id)))
            {
                await reviser.OfferAsync(conclusion, siblings[own.Key], valued: false, token);
            }

            await reviser.CloseAsync(reviser.Unoffered, token);
        }
    }

    /// <summary>The clock reaches Decide only as a stored fact, which is written here, under the underlying's lock.</summary>
    private Outcome DecideWithDeadlines(ExDateRow row, LoadedFacts facts, Premises premises)
    {
        DateTimeOffset? Due(Deadline deadline) =>
            row.Backfill ? null : new[] { deadline.At, row.AnnouncedAt + store.OverdueGrace }.Max();

        var outcome = new Decide(facts.Facts, premises).ExDate(row.ExDate);
        var passed = outcome.Deadlines.FindAll(deadline => Due(deadline) <= ledger.Now);
        foreach (var deadline in passed)
            facts.Add(deadline.Fact, ledger.Append(new Incoming(deadline.Fact, "clock").ToEntry()).Seq);
        if (passed.Count > 0)
            outcome = new Decide(facts.Facts, premises).ExDate(row.ExDate);
        row.DecideAt = outcome.Deadlines.Min(Due);
        return outcome;
    }
}
