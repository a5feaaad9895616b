namespace CorpActions.Formats;

/// <summary>What a reader must know beside the input, and what to take where a file does not say.</summary>
public sealed record ReadOptions
{
    /// <summary>The venues that have a rulebook, spelled as they are in facts.</summary>
    public required IReadOnlyCollection<string> Venues { get; init; }

    /// <summary>ISIN or CUSIP to underlying. With none, a notice's underlying is its ISIN or CUSIP.</summary>
    public IReadOnlyDictionary<string, string>? Securities { get; init; }

    public string? Underlying { get; init; }
    public string? Venue { get; init; }
    public DateOnly? AsOf { get; init; }
    public string? Currency { get; init; }
    public int? Revision { get; init; }

    /// <summary>The closes in a vendor's file are the venue's own.</summary>
    public bool Official { get; init; }

    /// <summary>Shares per contract, for a table of open interest that has neither sizes nor OSI symbols.</summary>
    public decimal? ContractSize { get; init; }

    /// <summary>What each adjusted root, such as AMD1, delivers.</summary>
    public IReadOnlyDictionary<string, Deliverable>? Deliverables { get; init; }

    /// <summary>Settles a column whose numbers all read both ways, as 1.250 does.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>Settles a column whose dates all read both ways, as 04/05/2007 does.</summary>
    public DateOrder? DateOrder { get; init; }
}

/// <summary>Shares and cash per contract.</summary>
public sealed record Deliverable(decimal Shares, decimal Cash = 0);

public enum DecimalMark
{
    Point,
    Comma,
}

public enum DateOrder
{
    Dmy,
    Mdy,
}
