using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using CorpActions.Formats.Checks;
using CorpActions.Formats.Files;

namespace CorpActions.Formats.Notices;

/// <summary>Finds ISO 20022 messages, and their headers, in whatever envelope a network has put round them.</summary>
internal static partial class SeevEnvelope
{
    /// <summary>Stooq's tables open with <c>&lt;TICKER&gt;,</c> and are no XML.</summary>
    public static bool Recognises(string start) => start.StartsWith('<') && !BracketedColumn().IsMatch(start);

    /// <summary>Where each document begins, in text that may be several files joined.</summary>
    public static IEnumerable<int> Starts(string text) => Declaration().Matches(text)
        .Select(match => match.Index).Prepend(text.IndexOf('<')).Distinct();

    /// <summary>Each message with its header, its line, and text that holds both and no other message.</summary>
    public static List<(XElement Message, XElement? Header, long Line, string Text)> Open(string xml, long line)
    {
        var found = new List<(XElement Message, XElement? Header)>();
        XElement? header = null;
        Search(Roots(xml, line));
        if (found.Count == 0)
            throw new BadInputException("the XML holds no seev.031 or seev.039 message");
        return found.ConvertAll(each => (
            each.Message,
            each.Header,
            found.Count == 1 ? line : line + ((IXmlLineInfo)each.Message).LineNumber - 1,
            found.Count == 1 ? xml : Write(each.Header) + Write(each.Message)));

        void Search(IEnumerable<XElement> elements)
        {
            foreach (var element in elements)
            {
                var name = element.Name.LocalName;
                var inDocument = element.Parent?.Name is { LocalName: "Document" } document
                    && document.NamespaceName.Contains("iso:20022", StringComparison.Ordinal);
                if (name == "AppHdr")
                {
                    header = element;
                }
                else if (name is Seev.Notification or Seev.Cancellation || inDocument)
                {
                    found.Add((element, header));
                    header = null;
                }
                else
                {
                    Search(element.Elements());
                }
            }
        }
    }

    private static string? Write(XElement? element) => element?.ToString(SaveOptions.DisableFormatting);

    private static List<XElement> Roots(string xml, long line)
    {
        try
        {
            using (var check = XmlReader.Create(new StringReader(xml), SafeXml.Settings))
                SafeXml.Check(check);
            var roots = new List<XElement>();
            using var reader = XmlReader.Create(new StringReader(xml), SafeXml.Settings);
            while (reader.Read())
            {
                if (reader.NodeType != XmlNodeType.Element)
                    continue;
                using var root = reader.ReadSubtree();
                roots.Add(XElement.Load(root, LoadOptions.SetLineInfo));
            }

            return roots;
        }
        catch (XmlException error)
        {
            throw new BadInputException(xml.Contains("<!DOCTYPE", StringComparison.Ordinal)
                ? "the XML has a DTD (<!DOCTYPE>), which is not allowed"
                : $"the XML is not well formed: {BadInputException.Printable(error.Message, 200)}")
            {
                Line = line + Math.Max(error.LineNumber, 1) - 1,
            };
        }
    }

    [GeneratedRegex(@"<\?xml\s")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^<\w+>[,;\t]")]
    private static partial Regex BracketedColumn();
}
