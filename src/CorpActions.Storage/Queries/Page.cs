namespace CorpActions.Storage.Queries;

/// <summary>Part of a list. It gives no total, since counting costs more with each year of history.</summary>
/// <param name="Number">From 1.</param>
public sealed record Page<T>(IReadOnlyList<T> Items, int Number, bool HasMore)
{
    public Page<TResult> Map<TResult>(Func<T, TResult> map) => new([.. Items.Select(map)], Number, HasMore);
}

public static class Paging
{
    public static async Task<Page<T>> PageAsync<T>(this IQueryable<T> ordered, int number, int size, CancellationToken token) =>
        Cut(await ordered.Skip((number - 1) * size).Take(size + 1).ToListAsync(token), number, size);

    public static Page<T> PageOf<T>(this IEnumerable<T> ordered, int number, int size) =>
        Cut([.. ordered.Skip((number - 1) * size).Take(size + 1)], number, size);

    private static Page<T> Cut<T>(List<T> items, int number, int size) =>
        new([.. items.Take(size)], number, items.Count > size);
}
