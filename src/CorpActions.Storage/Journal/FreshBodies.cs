namespace CorpActions.Storage.Journal;

/// <summary>
/// The revisions that this process has just committed, by message id, so that sending need not read them back. Only speed
/// depends on it.
/// </summary>
internal sealed class FreshBodies
{
    private const int MostBytes = 8 << 20;

    private readonly Lock changing = new();
    private Dictionary<Guid, byte[]> bodies = [];
    private long bytes;

    public void Offer(Guid messageId, byte[] body)
    {
        lock (changing)
        {
            if (bytes + body.Length <= MostBytes)
                (bodies[messageId], bytes) = (body, bytes + body.Length);
        }
    }

    /// <summary>What the caller has no use for is forgotten, since another worker may have sent it.</summary>
    public Dictionary<Guid, byte[]> TakeAll()
    {
        lock (changing)
        {
            var taken = bodies;
            (bodies, bytes) = ([], 0);
            return taken;
        }
    }
}
