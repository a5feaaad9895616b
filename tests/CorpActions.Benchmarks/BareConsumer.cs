using MassTransit;
using Npgsql;

namespace CorpActions.Benchmarks;

/// <summary>The least that a MassTransit consumer can do with a message on a quorum queue: insert one row.</summary>
internal static class BareConsumer
{
    public const string Command = "bare-consumer";
    public const string Queue = "bare";

    public static async Task RunAsync()
    {
        await using var database = NpgsqlDataSource.Create(
            Environment.GetEnvironmentVariable("ConnectionStrings__Postgres") + ";Max Auto Prepare=8");
        var bus = Bus.Factory.CreateUsingRabbitMq(rabbit =>
        {
            rabbit.Host(new Uri(Environment.GetEnvironmentVariable("ConnectionStrings__RabbitMq")!));
            rabbit.UseRawJsonDeserializer(RawSerializerOptions.AnyMessageType, isDefault: true);
            rabbit.ReceiveEndpoint(Queue, queue =>
            {
                queue.SetQuorumQueue();
                (queue.ConfigureConsumeTopology, queue.PrefetchCount, queue.ConcurrentMessageLimit) = (false, 512, 32);
                queue.Handler<ClosingPriceReported>(async context =>
                {
                    await using var insert =
                        database.CreateCommand("INSERT INTO bare (underlying, date, close) VALUES ($1, $2, $3)");
                    foreach (var value in (object[])[context.Message.Underlying, context.Message.Date, context.Message.Close])
                        insert.Parameters.AddWithValue(value);
                    await insert.ExecuteNonQueryAsync();
                });
            });
        });
        await bus.StartAsync();
        await Task.Delay(TimeSpan.FromMinutes(10));
    }
}
