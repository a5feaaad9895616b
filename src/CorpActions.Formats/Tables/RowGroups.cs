using System.Text;
using CorpActions.Formats.Checks;

namespace CorpActions.Formats.Tables;

/// <summary>
/// Gathers the rows that make one fact, which is taken whole or not at all. A group is given up at its last row, so a
/// sorted table of any length needs little memory, and an unsorted one is still read rightly.
/// </summary>
/// <param name="keyParts">Up to five, the underlying first. Each gives null for an absent value.</param>
internal sealed class RowGroups(Columns columns, params Func<Cells, object?>[] keyParts)
{
    private const int ReasonsShown = 5;

    /// <summary>A longer table is gone through a second time.</summary>
    private const int MostRowsKept = 4_000;

    private static readonly object Unreadable = new();

    private readonly Dictionary<Key, long> lastLines = [];

    // Rows whose key is partly unreadable, and which parts. Such a row may belong to any group that fits the rest.
    private readonly Dictionary<Key, (Row Row, BadInputException Error)> strays = [];
    private readonly HashSet<int> strayMasks = [];

    private (Cells Cells, Key Key)? lastRead;

    /// <summary>Rows that are none of ours, such as futures. It gives what to count them as.</summary>
    public Func<Cells, string?> Skip { get; init; } = _ => null;

    /// <summary>All the fields that the key is made from, where that is known. It spares reading each row's.</summary>
    public Field[]? KeyFields { get; init; }

    /// <summary>Told the table's underlyings before any fact is built. It may refuse the table.</summary>
    public Action<IReadOnlyList<string>>? Surveyed { get; init; }

    /// <summary>Reads every row of a group, and reports its bad rows together.</summary>
    public static List<T> ReadAll<T>(IEnumerable<Cells> rows, Func<Cells, T> read)
    {
        var values = new List<T>();
        var errors = new List<BadInputException>();
        foreach (var row in rows)
        {
            try
            {
                values.Add(read(row));
            }
            catch (BadInputException bad)
            {
                errors.Add(bad);
                if (errors.Count == ReasonsShown)
                    break;
            }
        }

        var reasons = errors.Select(error => error.Message).Distinct();
        return errors is [] ? values : throw new BadInputException(string.Join("; ", reasons)) { Line = errors[0].Line };
    }

    /// <summary>The value that a group's rows share. Some of them may leave it blank.</summary>
    public static T? Shared<T>(IReadOnlyList<Cells> rows, Field field, Func<Cells, T?> read)
    {
        List<Cells> distinct = [.. rows.Where((cells, at) => at == 0 || !cells.Repeats(rows[at - 1], field, Field.Currency))];
        var stated = distinct.Zip(ReadAll(distinct, read)).Where(each => each.Second is not null).ToList();
        return stated.Find(each => !Equals(each.Second, stated[0].Second)).First is { } other
            ? throw other.Bad(field, $"differs from line {stated[0].First.Row.Line}, which is part of the same fact")
            : stated.FirstOrDefault().Second;
    }

    public IEnumerable<Reading> Read(Func<List<Cells>, IReadOnlyList<Reading>> build)
    {
        List<(Cells, Key)>? kept = [];
        foreach (var cells in Wanted())
        {
            var key = KeyOf(cells, out var mask, out var error);
            kept = kept?.Count < MostRowsKept ? kept : null;
            kept?.Add((cells, key));
            lastLines[key] = cells.Row.Line;
            if (error is not null && strays.TryAdd(key, (cells.Row, error)))
                strayMasks.Add(mask);
        }

        var underlyings = lastLines.Keys.Select(key => key.Underlying).OfType<string>().Distinct().ToList();
        NoteNearlyEqual(underlyings);
        Surveyed?.Invoke(underlyings);
        var open = new Dictionary<Key, List<Cells>>();
        foreach (var (cells, key) in kept ?? Wanted().Select(cells => (cells, KeyOf(cells, out _, out _))))
        {
            if (!open.TryGetValue(key, out var group))
                open[key] = group = [];
            group.Add(cells);
            if (!lastLines.TryGetValue(key, out var last) || cells.Row.Line > last)
                throw new BadInputException("the file changed while it was being read");
            if (cells.Row.Line < last)
                continue;
            open.Remove(key);
            foreach (var reading in Finish(key, group, build))
                yield return reading;
        }

        if (open.Count > 0)
            throw new BadInputException("the file changed while it was being read");
    }

    private IReadOnlyList<Reading> Finish(Key key, List<Cells> group, Func<List<Cells>, IReadOnlyList<Reading>> build)
    {
        var rows = group.ConvertAll(cells => cells.Row);
        try
        {
            if (strays.TryGetValue(key, out var own))
                throw own.Error;
            foreach (var mask in strayMasks)
            {
                if (!strays.TryGetValue(key.Masked(mask), out var stray))
                    continue;
                var reason = $"the rows from line {rows[0].Line} are not taken, since a bad row may belong with them: ";
                rows.Add(stray.Row);
                throw new BadInputException(reason + stray.Error.Message);
            }

            return build(group);
        }
        catch (BadInputException bad)
        {
            return [columns.Table.Reject(bad, rows, key.Underlying as string)];
        }
    }

    /// <summary>A slip in one row's underlying would otherwise part it from its group unnoticed.</summary>
    private void NoteNearlyEqual(List<string> underlyings)
    {
        var alike = underlyings.GroupBy(name => ColumnNames.Plain(name.Normalize(NormalizationForm.FormKC)));
        foreach (var names in alike.Where(names => names.Count() > 1))
        {
            var listed = string.Join(" and ", names.Take(ReasonsShown).Select(BadInputException.Quote));
            columns.Table.Note($"{listed} are taken as different underlyings");
        }
    }

    private IEnumerable<Cells> Wanted()
    {
        var table = columns.Table;
        foreach (var cells in table.Rows().Select(columns.Of))
        {
            if (table.IsAligned(cells.Row) && Skip(cells) is { } what)
                table.Count(what, cells.Row);
            else
                yield return cells;
        }
    }

    private Key KeyOf(Cells cells, out int mask, out BadInputException? error)
    {
        (mask, error) = (0, null);
        if (KeyFields is not null && lastRead is var (above, same) && cells.Repeats(above, KeyFields))
            return same;
        var parts = new object?[5];
        for (var i = 0; i < keyParts.Length; i++)
        {
            try
            {
                parts[i] = keyParts[i](cells);
            }
            catch (BadInputException bad)
            {
                error ??= bad;
                mask |= 1 << i;
            }
        }

        var key = new Key(parts[0], parts[1], parts[2], parts[3], parts[4]).Masked(mask);
        lastRead = error is null ? (cells, key) : null;
        return key;
    }

    private sealed record Key(object? Underlying, object? B, object? C, object? D, object? E)
    {
        private readonly int hash = HashCode.Combine(Underlying, B, C, D, E);

        public override int GetHashCode() => hash;

        public Key Masked(int mask)
        {
            return mask == 0 ? this : new(Part(0, Underlying), Part(1, B), Part(2, C), Part(3, D), Part(4, E));

            object? Part(int index, object? value) => (mask & (1 << index)) != 0 ? Unreadable : value;
        }
    }
}
