namespace CorpActions.Formats.Files;

internal static class Lazily
{
    /// <summary>Streams readings until the reader throws, and then ends with a rejection.</summary>
    public static IEnumerable<Reading> Catch<TException>(
        Func<IEnumerable<Reading>> read, Func<TException, Rejected> reject)
        where TException : Exception
    {
        using var readings = new[] { read }.SelectMany(start => start()).GetEnumerator();
        for (Rejected? failure = null; failure is null;)
        {
            try
            {
                if (!readings.MoveNext())
                    break;
            }
            catch (TException error)
            {
                failure = reject(error);
            }

            yield return failure ?? readings.Current;
        }
    }
}
