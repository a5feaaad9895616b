namespace CorpActions.Domain.Announcements;

/// <summary>Everything said under one announcement id, and what of it stands.</summary>
/// <param name="Versions">Every version that gave a dividend, oldest first.</param>
/// <param name="Standing">None when it is cancelled, and perhaps several when it is in conflict.</param>
internal sealed record AnnouncementHistory(
    string Id, int Revision, IReadOnlyList<Announcement> Versions, IReadOnlyList<Announcement> Standing,
    IReadOnlyList<Fact> Facts)
{
    public DateOnly? CancelledOn { get; init; }

    /// <summary>Why it is unknown which version stands.</summary>
    public string? Conflict { get; init; }

    /// <summary>How the ISO notices contradict our own message with the same id, which stands meanwhile.</summary>
    public string? Disagreement { get; init; }

    public static List<AnnouncementHistory> Of(IEnumerable<Fact> facts) =>
    [
        .. facts.Where(fact => fact is DividendAnnounced or DividendCancelled or NoticeReceived { CashDividend: true })
            .GroupBy(fact => Reach.PlaceOf(fact).Key!).OrderBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => Of(group.Key, group.Count() == 1 ? [.. group] : group.InContentOrder())),
    ];

    private static AnnouncementHistory Of(string id, List<Fact> facts)
    {
        var notices = facts.OfType<NoticeReceived>().ToList();
        var messages = facts.FindAll(fact => fact is not NoticeReceived);
        if (notices.Count == 0)
            return OfMessages(id, messages);
        return messages.Count == 0 ? NoticeChain.Of(id, notices) : Overlay(OfMessages(id, messages), NoticeChain.Of(id, notices));
    }

    private static AnnouncementHistory OfMessages(string id, List<Fact> facts)
    {
        var latest = facts.Latest();
        var revision = latest[0].Revision;
        var versions = facts.OfType<DividendAnnounced>().OrderBy(each => each.Revision).Select(Announcement.Of).ToList();
        var standing = versions.FindAll(version => version.Revision == revision);
        var rivals = latest.Count == standing.Count ? "with different contents" : "both as announced and as cancelled";
        return new AnnouncementHistory(id, revision, versions, standing, facts)
        {
            CancelledOn = latest.OfType<DividendCancelled>().Min(each => (DateOnly?)each.CancelledOn),
            Conflict = standing.Count > 0 && latest.Count > 1
                ? Say($"Conflict: revision {revision} of announcement {id} arrived {rivals}. Send a higher revision.")
                : null,
        };
    }

    /// <summary>Our own message is how an operator completes a notice, so it wins, but never silently.</summary>
    private static AnnouncementHistory Overlay(AnnouncementHistory own, AnnouncementHistory notices)
    {
        Announcement Renumbered(Announcement version) => version with { Revision = version.Revision + notices.Revision };
        bool Contradicts(Announcement notice) => own.Standing.Any(each =>
            (notice.ExDate ?? each.ExDate) != each.ExDate
            || (notice.Payments[0].Amount is { } amount && (amount, notice.Currency) != (each.Total, each.Currency)));

        var disagrees = own.Standing.Count > 0 && (notices.Standing.Count == 0 || notices.Standing.Any(Contradicts));
        return own with
        {
            Revision = own.Revision + notices.Revision,
            Versions = [.. notices.Versions, .. own.Versions.Select(Renumbered)],
            Standing = [.. own.Standing.Select(Renumbered)],
            Facts = [.. notices.Facts, .. own.Facts],
            Disagreement = disagrees
                ? $"The ISO notices for {own.Id} cancel or contradict the DividendAnnounced with that id."
                : null,
        };
    }
}
