using CorpActions.Contracts;

namespace CorpActions.Formats.Checks;

/// <summary>
/// Builds an action's terms. Each kind takes its own fields and no others: one that is ignored would be a guess.
/// </summary>
internal static class ActionParts
{
    public static ActionAnnounced Announcement(Fields fields, string underlying, string id, List<ReceivedSecurity>? receives)
    {
        var (terms, (announcedOn, exDate, lastCumDate)) = (Terms(fields, receives), FactParts.Dates(fields));
        return new()
        {
            Underlying = underlying,
            Revision = fields.Revision() ?? 1,
            AnnouncementId = id,
            AnnouncedOn = announcedOn,
            ExDate = exDate,
            Kind = terms.Kind,
            OldShares = terms.OldShares,
            NewShares = terms.NewShares,
            SubscriptionPrice = terms.SubscriptionPrice,
            DividendDisadvantage = terms.DividendDisadvantage,
            CashPerShare = terms.CashPerShare,
            Receives = terms.Receives,
            CashInLieuPrice = terms.CashInLieuPrice,
            NewSymbol = terms.NewSymbol,
            Currency = fields.Currency(Field.Currency) ?? (terms.InvolvesMoney ? throw fields.Missing(Field.Currency) : null),
            LastCumDate = lastCumDate,
            Confirmed = fields.Flag(Field.Confirmed) ?? true,
        };
    }

    public static ActionCancelled Cancellation(Fields fields, string underlying) => new()
    {
        Underlying = underlying,
        Revision = fields.Revision() ?? 1,
        AnnouncementId = fields.RequiredText(Field.AnnouncementId, Fields.IdLength),
        CancelledOn = fields.RequiredDate(Field.CancelledOn),
    };

    public static ActionTerms Terms(Fields fields, List<ReceivedSecurity>? receives)
    {
        var kind = fields.Word<ActionKind>(Field.Kind) ?? throw fields.Missing(Field.Kind);
        var terms = new ActionTerms
        {
            Kind = kind,
            OldShares = fields.Positive(Field.OldShares) is not 1 and var old ? old : null,
            NewShares = fields.Positive(Field.NewShares),
            SubscriptionPrice = fields.Amount(Field.SubscriptionPrice),
            DividendDisadvantage = fields.Amount(Field.DividendDisadvantage) is not 0 and var missed ? missed : null,
            CashPerShare = fields.Amount(Field.CashPerShare) is not 0 and var cash ? cash : null,
            Receives = receives,
            CashInLieuPrice = fields.Positive(Field.CashInLieuPrice),
            NewSymbol = fields.Text(Field.NewSymbol),
        };
        (Field Field, object? Value)[] stated =
        [
            (Field.OldShares, terms.OldShares), (Field.NewShares, terms.NewShares),
            (Field.SubscriptionPrice, terms.SubscriptionPrice),
            (Field.DividendDisadvantage, terms.DividendDisadvantage), (Field.CashPerShare, terms.CashPerShare),
            (Field.Receives, terms.Receives), (Field.CashInLieuPrice, terms.CashInLieuPrice),
            (Field.NewSymbol, terms.NewSymbol),
        ];
        var (required, optional) = FieldsOf(kind, paysCash: terms.CashPerShare is not null);
        foreach (var (field, value) in stated)
        {
            if (value is null && required.Contains(field))
                throw fields.Missing(field);
            if (value is not null && !required.Contains(field) && !optional.Contains(field))
            {
                throw fields.Bad(
                    field, $"is no part of kind {Words<ActionKind>.Names[(int)kind]}; announce each action by itself");
            }
        }

        return kind == ActionKind.Split && terms.NewShares == (terms.OldShares ?? 1)
            ? throw fields.Bad(Field.NewShares, "equals oldShares, so nothing is split")
            : terms;
    }

    public static ReceivedSecurity Received(Fields fields)
    {
        var delivered = fields.Flag(Field.Delivered) ?? true;
        return new()
        {
            Security = fields.RequiredText(Field.Security),
            Shares = fields.Positive(Field.Shares) ?? throw fields.Missing(Field.Shares),
            Price = fields.Positive(Field.Price) ?? (delivered ? null : throw fields.Missing(Field.Price)),
            Delivered = delivered,
        };
    }

    private static (Field[] Required, Field[] Optional) FieldsOf(ActionKind kind, bool paysCash) => kind switch
    {
        ActionKind.Split or ActionKind.BonusShares =>
            ([Field.NewShares], [Field.OldShares, Field.CashInLieuPrice, Field.NewSymbol]),
        ActionKind.Rights => ([Field.NewShares, Field.SubscriptionPrice], [Field.OldShares, Field.DividendDisadvantage]),
        ActionKind.CapitalReturn => ([Field.CashPerShare], []),
        ActionKind.SpinOff =>
            ([Field.Receives], [Field.OldShares, Field.CashPerShare, Field.CashInLieuPrice, Field.NewSymbol]),
        ActionKind.Merger =>
            (paysCash ? [] : [Field.Receives], [Field.OldShares, Field.CashPerShare, Field.Receives, Field.CashInLieuPrice]),
        _ => ([Field.NewSymbol], []),
    };
}
