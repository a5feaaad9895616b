using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace CorpActions.Service.Tests.Web;

public sealed partial record Answer(int Status, string Body, HttpResponseMessage Response)
{
    public JsonNode Json => JsonNode.Parse(Body);

    /// <summary>The page's words, with one space between them.</summary>
    public string Text => WebUtility.HtmlDecode(TagsAndSpace().Replace(Body, " "));

    public Answer Expect(int status, string text = "")
    {
        Assert.True(Status == status, $"Expected {status}, but {Response.RequestMessage.RequestUri} gave {Status}: {Text}");
        var isProblem = Response.Content.Headers.ContentType?.MediaType == "application/problem+json";
        Assert.Contains(text, isProblem ? (string)Json["detail"] : Text);
        return this;
    }

    [GeneratedRegex(@"(<style>[^<]*|<[^>]*>|\s)+")]
    private static partial Regex TagsAndSpace();
}

/// <summary>An HTTP client that keeps cookies, follows no redirect, and shows its key to the API.</summary>
public sealed partial class Visitor(string url, string key = null, CookieContainer cookies = null)
{
    private static readonly HttpClient Http =
        new(new SocketsHttpHandler { UseProxy = false, UseCookies = false, AllowAutoRedirect = false });
    private static readonly Uri Loopback = new("http://127.0.0.1");
    private readonly CookieContainer jar = cookies ?? new();

    /// <summary>The same session, as a load balancer would hand it to another worker.</summary>
    public Visitor At(string otherUrl) => new(otherUrl, key, jar);

    /// <summary>The same session, with cookies that change apart from these.</summary>
    public Visitor Copy()
    {
        var copy = new CookieContainer();
        copy.SetCookies(Loopback, jar.GetCookieHeader(Loopback).Replace(';', ','));
        return new Visitor(url, key, copy);
    }

    public Task<Answer> GetAsync(string path) => SendAsync(HttpMethod.Get, path);

    public Task<Answer> PostAsync(string body, string query = "") =>
        SendAsync(HttpMethod.Post, "/api/v1/messages" + query, new StringContent(body));

    public Task<Answer> PostAsync(IEnumerable<Fact> facts, string query = "") => PostAsync(Lines(facts), query);

    public static string Lines(IEnumerable<Fact> facts) =>
        string.Join('\n', facts.Select(fact => Encoding.UTF8.GetString(Wire.Serialize(fact))));

    /// <summary>The anti-forgery field of a page that every visitor can open.</summary>
    public async Task<(string, string)> TokenAsync() =>
        ("__RequestVerificationToken", Token().Match((await GetAsync("/sign-in")).Body).Groups[1].Value);

    public async Task<Answer> SubmitAsync(string path, params (string Name, string Value)[] fields) =>
        await SendAsync(HttpMethod.Post, path, Form([await TokenAsync(), .. fields]));

    public static HttpContent Form(params (string Name, string Value)[] fields) =>
        new FormUrlEncodedContent(fields.Select(each => KeyValuePair.Create(each.Name, each.Value)));

    public async Task<Answer> UploadAsync(string name, string content)
    {
        var (field, token) = await TokenAsync();
        return await SendAsync(HttpMethod.Post, "/input", new MultipartFormDataContent
        {
            { new StringContent(token), field },
            { new StringContent(content), "file", name },
        });
    }

    public async Task<Answer> SendAsync(HttpMethod method, string path, HttpContent content = null, string host = null)
    {
        using var request = new HttpRequestMessage(method, url + path) { Content = content };
        request.Headers.Host = host;
        // So that the refusal of a large body is read before the body is sent.
        request.Headers.ExpectContinue = content is not null;
        request.Headers.Authorization = key is not null && path.StartsWith("/api", StringComparison.Ordinal)
            ? new("Bearer", key)
            : null;
        request.Headers.TryAddWithoutValidation("Cookie", jar.GetCookieHeader(Loopback));
        var response = await Http.SendAsync(request);
        foreach (var cookie in response.Headers.TryGetValues("Set-Cookie", out var set) ? set : [])
            jar.SetCookies(Loopback, cookie);
        return new Answer((int)response.StatusCode, await response.Content.ReadAsStringAsync(), response);
    }

    [GeneratedRegex("name=\"__RequestVerificationToken\" value=\"([^\"]*)")]
    private static partial Regex Token();
}
