using System.Collections.Concurrent;
using System.Text;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace CorpActions.Tests;

public sealed record Delivery(string Exchange, IReadOnlyBasicProperties Properties, string Json, long Timestamp)
{
    public Document Document => field ??= (Document)Wire.Deserialize(Encoding.UTF8.GetBytes(Json));
}

/// <summary>
/// A clearing system: a plain AMQP client, with no MassTransit, that sends bare JSON and hears all documents.
/// </summary>
public sealed class BusClient(string uri) : IAsyncDisposable
{
    private const string Queue = "clearing-system";
    private readonly ConcurrentQueue<Delivery> deliveries = new();
    private IConnection? connection;
    private IChannel? channel;

    /// <summary>Of the cluster's other nodes.</summary>
    public IReadOnlyList<int> OtherPorts { get; set; } = [];

    public IReadOnlyCollection<Delivery> Deliveries => deliveries;

    /// <summary>The highest revision of each document that has been heard.</summary>
    public List<Document> Standing =>
        [.. deliveries.Select(each => each.Document)
            .GroupBy(each => each.Id, (_, revisions) => revisions.MaxBy(each => each.Revision)!)];

    /// <summary>Does nothing while the connection is sound.</summary>
    public async Task ConnectAsync(bool listen = true)
    {
        if (channel is { IsOpen: true })
            return;
        await DisposeAsync();
        var factory = new ConnectionFactory { Uri = new Uri(uri), AutomaticRecoveryEnabled = false };
        connection = await factory.CreateConnectionAsync(
            [factory.Endpoint, .. OtherPorts.Select(port => new AmqpTcpEndpoint(factory.HostName, port))]);
        if (listen)
            await ListenAsync(await connection.CreateChannelAsync());
        channel = await connection.CreateChannelAsync(
            new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true));
    }

    private async Task ListenAsync(IChannel listening)
    {
        await listening.QueueDeclareAsync(
            Queue, true, false, false, new Dictionary<string, object?> { ["x-queue-type"] = "quorum" });
        foreach (var type in Wire.Types.Values.Where(type => type.IsSubclassOf(typeof(Document))))
        {
            await listening.ExchangeDeclareAsync(Wire.ExchangeOf(type.Name), ExchangeType.Fanout, durable: true);
            await listening.QueueBindAsync(Queue, Wire.ExchangeOf(type.Name), "");
        }

        var consumer = new AsyncEventingBasicConsumer(listening);
        consumer.ReceivedAsync += async (_, it) =>
        {
            var json = Encoding.UTF8.GetString(it.Body.Span);
            deliveries.Enqueue(new Delivery(
                it.Exchange, it.BasicProperties, json, System.Diagnostics.Stopwatch.GetTimestamp()));
            await listening.BasicAckAsync(it.DeliveryTag, multiple: false);
        };
        await listening.BasicConsumeAsync(Queue, autoAck: false, consumer);
    }

    /// <summary>Ends when the broker has confirmed it.</summary>
    public Task SendAsync(string exchange, ReadOnlyMemory<byte> body, BasicProperties? properties = null) =>
        channel!.BasicPublishAsync(exchange, "", mandatory: true, properties ?? new BasicProperties(), body).AsTask()
            .WaitAsync(Eventually.Patience);

    public Task SendAsync(string exchange, string body, BasicProperties? properties = null) =>
        SendAsync(exchange, Encoding.UTF8.GetBytes(body), properties);

    public Task SendAsync(params IEnumerable<Fact> facts) =>
        SendAllAsync(facts.Select(fact => (Wire.ExchangeOf(fact.Type), Wire.Serialize(fact))), atOnce: 200);

    public async Task SendAllAsync(IEnumerable<(string Exchange, byte[] Body)> messages, int atOnce)
    {
        foreach (var chunk in messages.Chunk(atOnce))
            await Task.WhenAll(chunk.Select(each => SendAsync(each.Exchange, each.Body)));
    }

    /// <summary>Waits until such a document stands.</summary>
    public async Task<T> HearAsync<T>(Func<T, bool>? condition = null)
        where T : Document
    {
        T? found = null;
        await Eventually.TrueAsync(
            () => Task.FromResult((found = Standing.OfType<T>().FirstOrDefault(condition ?? (_ => true))) is not null),
            () => $"{typeof(T).Name}. Heard:\n"
                + string.Join('\n', deliveries.TakeLast(10).Select(each => string.Concat(each.Json.Take(600)))));
        return found!;
    }

    public async ValueTask DisposeAsync()
    {
        var old = connection;
        (connection, channel) = (null, null);
        if (old is not null)
            await old.AbortAsync(TimeSpan.FromSeconds(2));
    }
}
