using System.Collections.Frozen;
using CorpActions.Contracts;
using CorpActions.Formats.Checks;

namespace CorpActions.Formats.Json;

/// <summary>The fields of each type of fact.</summary>
internal static class JsonFacts
{
    private const int ReasonLength = 2_000;

    public delegate Fact Reader(JsonFields json, string underlying, ReadOptions options);

    public static FrozenDictionary<string, Reader> Readers { get; } = new Dictionary<string, Reader>
    {
        [nameof(DividendAnnounced)] = Announcement,
        [nameof(DividendCancelled)] = (json, underlying, _) => FactParts.Cancellation(json, underlying),
        [nameof(ActionAnnounced)] = Action,
        [nameof(ActionCancelled)] = (json, underlying, _) => ActionParts.Cancellation(json, underlying),
        [nameof(OpenInterestReported)] = Snapshot,
        [nameof(ClosingPriceReported)] = FactParts.Close,
        [nameof(ValuationInputsReported)] = (json, underlying, _) => ValuationInputs(json, underlying),
        [nameof(DecisionProposed)] = Proposal,
        [nameof(DecisionApproved)] = (json, underlying, _) => Approval(json, underlying),
        [nameof(NoticeReceived)] = (json, underlying, _) => Notice(json, underlying),
        [nameof(DeadlinePassed)] = Deadline,
        [nameof(BreakAcknowledged)] = Acknowledgement,
    }.ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);

    private static DividendAnnounced Announcement(JsonFields json, string underlying, ReadOptions options) =>
        FactParts.Announcement(json, underlying, json.RequiredText(Field.AnnouncementId, Fields.IdLength)) with
        {
            Dividends = FactParts.InOrder(AtLeastOne(json, Field.Dividends, FactParts.Dividend)),
            FxRates = FxRates(json),
            Venues = Venues(json, options),
        };

    private static ActionAnnounced Action(JsonFields json, string underlying, ReadOptions options) => ActionParts.Announcement(
        json, underlying, json.RequiredText(Field.AnnouncementId, Fields.IdLength), Receives(json)) with
    {
        FxRates = FxRates(json),
        Venues = Venues(json, options),
    };

    private static List<ReceivedSecurity>? Receives(JsonFields json) => json.Objects(Field.Receives, ActionParts.Received);

    private static string[]? Venues(JsonFields json, ReadOptions options) => FactParts.InOrder(
        json.Scalars(Field.Venues, each => each.Venue(Field.Value, options.Venues) ?? throw each.Missing(Field.Value)) ?? []);

    private static SortedDictionary<string, decimal>? FxRates(JsonFields json)
    {
        var rates = new SortedDictionary<string, decimal>(StringComparer.Ordinal);
        json.Members(Field.FxRates, (name, rate) =>
        {
            var currency = Fields.CurrencyCode(name)
                ?? throw rate.Bad(Field.Value, "is not under a three-letter currency code, such as EUR");
            if (!rates.TryAdd(currency, rate.Positive(Field.Value) ?? throw rate.Missing(Field.Value)))
                throw rate.Bad(Field.Value, $"is a second rate for {currency}");
        });
        return rates.Count > 0 ? rates : null;
    }

    private static OpenInterestReported Snapshot(JsonFields json, string underlying, ReadOptions options) => new()
    {
        Underlying = underlying,
        Revision = json.Revision() ?? 1,
        Venue = json.Venue(Field.Venue, options.Venues) ?? throw json.Missing(Field.Venue),
        AsOf = json.RequiredDate(Field.AsOf),
        Currency = json.Currency(Field.Currency) ?? throw json.Missing(Field.Currency),
        Series = FactParts.InOrder(
            json.Objects(Field.Series, Series) ?? (json.Has(Field.Futures) ? [] : throw json.Missing(Field.Series))),
        Futures = FactParts.InOrder(json.Objects(Field.Futures, future => FactParts.Future(future, Positions(future))) ?? []),
        UnderlyingPrice = FactParts.Quoted(json, it => it.Positive(Field.UnderlyingPrice)),
        MadeUp = json.Flag(Field.MadeUp) is true ? true : null,
    };

    private static OptionSeries Series(JsonFields json)
    {
        var series = FactParts.Series(json, Positions(json));
        return !json.Has(Field.Multiplier) && !json.Has(Field.OtherShares) ? series : series with
        {
            Multiplier = json.Positive(Field.Multiplier),
            OtherShares = json.Objects(Field.OtherShares, FactParts.Holding)?.OrderBy(
                each => each.Security, StringComparer.Ordinal).ToList(),
        };
    }

    private static Position[]? Positions(JsonFields series) =>
        series.Objects(Field.Positions, FactParts.Position) is { } positions ? FactParts.InOrder(positions) : null;

    private static ValuationInputsReported ValuationInputs(JsonFields json, string underlying) =>
        FactParts.ValuationInputs(json, underlying) with
        {
            ExpectedDividends = json.Objects(Field.ExpectedDividends, FactParts.ExpectedDividend) is { } expected
                ? FactParts.InOrder(expected)
                : null,
        };

    private static DecisionProposed Proposal(JsonFields json, string underlying, ReadOptions options)
    {
        var action = json.Word<DecisionAction>(Field.Action) ?? throw json.Missing(Field.Action);
        var judged = AtLeastOne(json, Field.Announcements, each => new AnnouncementRevision
        {
            AnnouncementId = each.RequiredText(Field.AnnouncementId, Fields.IdLength),
            Revision = each.Revision() ?? 1,
            Fingerprint = each.Text(Field.Fingerprint),
        });
        return new()
        {
            Underlying = underlying,
            Revision = json.Revision() ?? 1,
            DecisionId = json.RequiredText(Field.DecisionId, Fields.IdLength),
            Venue = json.Venue(Field.Venue, options.Venues) ?? throw json.Missing(Field.Venue),
            ExDate = json.RequiredDate(Field.ExDate),
            By = json.RequiredText(Field.By, Fields.IdLength),
            Reason = json.RequiredText(Field.Reason, ReasonLength),
            Action = action,
            Value = ValueOf(json, action, judged),
            Announcements =
                [.. judged.Distinct().OrderBy(a => a.AnnouncementId, StringComparer.Ordinal).ThenBy(a => a.Revision)],
        };
    }

    private static BreakAcknowledged Acknowledgement(JsonFields json, string underlying, ReadOptions options) => new()
    {
        Underlying = underlying,
        Revision = json.Revision() ?? 1,
        Venue = json.Venue(Field.Venue, options.Venues) ?? throw json.Missing(Field.Venue),
        AsOf = json.RequiredDate(Field.AsOf),
        Fingerprint = json.RequiredText(Field.Fingerprint),
        By = json.RequiredText(Field.By, Fields.IdLength),
        Reason = json.RequiredText(Field.Reason, ReasonLength),
    };

    private static string? ValueOf(JsonFields json, DecisionAction action, List<AnnouncementRevision> judged)
    {
        switch (action)
        {
            case DecisionAction.SetReferencePrice or DecisionAction.SetFactor:
                return Decimals.Print(json.Positive(Field.Value) ?? throw json.Missing(Field.Value));
            case not DecisionAction.DismissDuplicate when !json.Has(Field.Value):
                return null;
            case DecisionAction.ReleaseHold:
                return json.RequiredText(Field.Value, ReasonLength);
            case DecisionAction.DismissDuplicate or DecisionAction.TreatAsSpecial or DecisionAction.TreatAsOrdinary:
                var id = json.RequiredText(Field.Value, Fields.IdLength);
                return judged.Exists(each => each.AnnouncementId == id)
                    ? id
                    : throw json.Bad(Field.Value, "is not the id of one of this decision's announcements");
            default:
                throw json.Bad(Field.Value, $"is not allowed; {json.Text(Field.Action)} takes no value");
        }
    }

    private static DecisionApproved Approval(JsonFields json, string underlying) => new()
    {
        Underlying = underlying,
        Revision = json.Revision() ?? 1,
        DecisionId = json.RequiredText(Field.DecisionId, Fields.IdLength),
        By = json.RequiredText(Field.By, Fields.IdLength),
    };

    private static NoticeReceived Notice(JsonFields json, string underlying)
    {
        var original = json.Verbatim(Field.Original) ?? throw json.Missing(Field.Original);
        if (original.Length == 0 || original.Contains('\0'))
            throw json.Bad(Field.Original, original.Length == 0 ? "is empty" : "holds a NUL character");
        var (amount, action) =
            (json.Amount(Field.Amount), json.Object(Field.Action, it => ActionParts.Terms(it, Receives(it))));
        return new()
        {
            Underlying = underlying,
            Revision = json.Revision() ?? 1,
            AnnouncementId = json.RequiredText(Field.AnnouncementId, Fields.IdLength),
            Function = json.Word<NoticeFunction>(Field.Function) ?? throw json.Missing(Field.Function),
            EventType = json.RequiredText(Field.EventType),
            CashDividend = json.Flag(Field.CashDividend) ?? throw json.Missing(Field.CashDividend),
            SecurityId = json.Text(Field.SecurityId),
            Sender = json.Text(Field.Sender),
            SenderReference = json.Text(Field.SenderReference, Fields.IdLength),
            Advice = json.Flag(Field.Advice) ?? false,
            CancelledBySender = json.Flag(Field.CancelledBySender) ?? false,
            Page = json.Count(Field.Page, 1, 99_999) is > 1 and var page ? (int)page : null,
            MessageId = json.Text(Field.MessageId, Fields.IdLength),
            PreviousMessageId = json.Text(Field.PreviousMessageId, Fields.IdLength),
            PreparedAt = json.Text(Field.PreparedAt) is { } time
                ? Instants.Parse(time) ?? throw json.Bad(Field.PreparedAt, Instants.Problem)
                : null,
            AnnouncedOn = json.Date(Field.AnnouncedOn),
            ExDate = json.Date(Field.ExDate),
            PayDate = json.Date(Field.PayDate),
            Kind = json.Word<DividendKind>(Field.Kind),
            Amount = amount,
            Action = action,
            Currency = json.Currency(Field.Currency)
                ?? (amount is null && action?.InvolvesMoney != true ? null : throw json.Missing(Field.Currency)),
            Confirmed = json.Flag(Field.Confirmed) ?? false,
            Original = original,
        };
    }

    private static DeadlinePassed Deadline(JsonFields json, string underlying, ReadOptions options) => new()
    {
        Underlying = underlying,
        Revision = json.Revision() ?? 1,
        ExDate = json.RequiredDate(Field.ExDate),
        Venue = json.Venue(Field.Venue, options.Venues),
    };

    private static List<T> AtLeastOne<T>(JsonFields json, Field field, Func<JsonFields, T> read) =>
        json.Objects(field, read) switch
        {
            null => throw json.Missing(field),
            [] => throw json.Bad(field, "is empty; at least one is required"),
            var items => items,
        };
}
