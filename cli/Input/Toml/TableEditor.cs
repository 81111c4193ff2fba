namespace FemLoess.Cli;

/// <summary>Puts nodes into tables by their dotted keys, and refuses to overwrite any.</summary>
internal static class TableEditor
{
    public static void Add(TableNode table, string[] keys, Node node, InputLog log)
    {
        TableNode parent = Open(table, keys[..^1], node.Place, log);
        if (!parent.Entries.TryAdd(keys[^1], node))
            RefuseRepeat(keys[^1], parent.Entries[keys[^1]], node.Place, log);
    }

    /// <summary>The table that keys lead to, made if need be. After a clash it is one that nobody will read.</summary>
    public static TableNode Open(TableNode table, string[] keys, Place place, InputLog log)
    {
        foreach (string key in keys)
        {
            table.Entries.TryAdd(key, new TableNode(place));
            Node found = table.Entries[key];
            if ((found is ListNode { Items: [.., var latest] } ? latest : found) is not TableNode inner)
            {
                RefuseRepeat(key, found, place, log);
                return new TableNode(place);
            }

            table = inner;
        }

        return table;
    }

    private static void RefuseRepeat(string key, Node earlier, Place place, InputLog log)
    {
        string where = earlier.Place.Line > 0 ? $" on line {earlier.Place.Line}" : "";
        log.Add(new Diagnostic(place, $"\"{key}\" is already given{where}. Keep one of the two."));
    }
}
