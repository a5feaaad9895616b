namespace CorpActions.Formats.Files;

/// <summary>Reports the fraction of all bytes read, in steps of a thousandth and never backwards.</summary>
internal sealed class ProgressMeter(long total, IProgress<double>? progress)
{
    private long finished;
    private double reported;

    public IEnumerable<Reading> Watch(Stream file, IEnumerable<Reading> readings)
    {
        foreach (var reading in readings)
        {
            Report(finished + file.Position);
            yield return reading;
        }
    }

    public void Finish(long length) => Report(finished += length);

    private void Report(long bytes)
    {
        var fraction = bytes >= total ? 1 : (double)bytes / total;
        if (fraction >= Math.Min(reported + 0.001, 1) && reported < 1)
            progress?.Report(reported = fraction);
    }
}
