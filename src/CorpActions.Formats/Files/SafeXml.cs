using System.Xml;
using CorpActions.Formats.Checks;

namespace CorpActions.Formats.Files;

/// <summary>XML with no DTD, no external entities and bounded nesting.</summary>
internal static class SafeXml
{
    /// <summary>A fragment may have several roots, as messages that were joined into one file do.</summary>
    public static XmlReaderSettings Settings { get; } = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        ConformanceLevel = ConformanceLevel.Fragment,
    };

    /// <summary>Reads to the end, so that no tree is built from XML that is malformed or too deep.</summary>
    /// <exception cref="XmlException">The XML is malformed, or has a DTD.</exception>
    public static void Check(XmlReader reader)
    {
        while (reader.Read())
        {
            if (reader.Depth > Limits.Nesting)
                throw new BadInputException($"the XML is nested deeper than the limit of {Limits.Nesting}");
        }
    }
}
