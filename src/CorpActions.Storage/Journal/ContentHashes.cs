using System.Security.Cryptography;
using System.Text.Json;

namespace CorpActions.Storage.Journal;

/// <summary>Tells whether a document differs from the stored one, apart from its revision and its changes.</summary>
public static class ContentHashes
{
    private const int SeriesAtOnce = 32;

    public static byte[] Of(Document document)
    {
        if (document is not ContractTermsAdjusted terms)
            return SHA256.HashData(Wire.Serialize(document.Unnumbered()));

        // Terms are the critical path, and writing their series as JSON would cost as much as deciding them.
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Wire.Serialize((terms with { Series = [] }).Unnumbered()));
        var bytes = new MemoryStream(160 * SeriesAtOnce);
        using var writer = new BinaryWriter(bytes);
        foreach (var some in terms.Series.Chunk(SeriesAtOnce))
        {
            bytes.Position = 0;
            foreach (var series in some)
                Write(writer, series);
            hash.AppendData(bytes.GetBuffer(), 0, (int)bytes.Position);
        }

        return hash.GetHashAndReset();
    }

    private static void Write(BinaryWriter writer, AdjustedSeries series)
    {
        writer.Write((byte)series.Right);
        writer.Write(series.Expiry.DayNumber);
        writer.Write(series.OpenInterest);
        writer.Write(series.SeriesId ?? "");
        Write(writer, series.Before);
        Write(writer, series.After);
        Write(writer, series.TheoreticalSize);
        Write(writer, series.Equalisation);

        // Stored hashes depend on the form above, so what other actions add is written only where there is any.
        if (series is not { PositionFactor: null, NewExpiry: null, CashSettlement: null }
            || !IsPlain(series.Before) || !IsPlain(series.After))
        {
            writer.Write(JsonSerializer.SerializeToUtf8Bytes(series, Wire.Options));
        }
    }

    private static bool IsPlain(ContractTerms terms) =>
        terms is { Multiplier: null, Security: null, OtherShares: null, CashInLieuOf: null };

    private static void Write(BinaryWriter writer, ContractTerms terms)
    {
        writer.Write(terms.Root);
        writer.Write(terms.Version);
        writer.Write(terms.Strike);
        writer.Write(terms.ContractSize);
        writer.Write(terms.CashDeliverable);
        writer.Write(terms.Symbol ?? "");
    }

    private static void Write(BinaryWriter writer, decimal? amount)
    {
        writer.Write(amount.HasValue);
        if (amount is { } value)
            writer.Write(value);
    }
}
