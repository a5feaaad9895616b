using System.Diagnostics.CodeAnalysis;
using System.Net.Mime;
using MassTransit;
using MassTransit.Serialization;

namespace CorpActions.Service.Bus;

/// <summary>A message's bytes, unread.</summary>
public sealed record RawBody(byte[] Bytes);

/// <summary>
/// Hands every body to the consumer unread, whatever its headers. MassTransit's own reading takes "46,56" for 4656 and a
/// missing price for 0, and would move an unreadable body to an error queue before we could record it.
/// </summary>
internal sealed class RawBodies : ISerializerFactory, IMessageDeserializer
{
    public ContentType ContentType => SystemTextJsonRawMessageSerializer.JsonContentType;

    public IMessageSerializer CreateSerializer() => new SystemTextJsonRawMessageSerializer();

    public IMessageDeserializer CreateDeserializer() => this;

    public ConsumeContext Deserialize(ReceiveContext receiveContext) => new BodyConsumeContext(
        receiveContext, Deserialize(receiveContext.Body, receiveContext.TransportHeaders, receiveContext.InputAddress));

    // The sender's headers are left behind: MassTransit would act on a reply address, and trip over a malformed id.
    public SerializerContext Deserialize(MessageBody body, Headers headers, Uri? destinationAddress = null) =>
        new Context(new RawBody(body.GetBytes()), new RawMessageContext(EmptyHeaders.Instance, destinationAddress, default));

    public MessageBody GetMessageBody(string text) => new StringMessageBody(text);

    public void Probe(ProbeContext context) => context.CreateScope("raw");

    private sealed class Context(RawBody body, MessageContext message)
        : BaseSerializerContext(SystemTextJsonMessageSerializer.Instance, message, [MessageUrn.ForTypeString<RawBody>()])
    {
        public override bool TryGetMessage<T>([NotNullWhen(true)] out T? message)
            where T : class => (message = body as T) is not null;

        public override bool TryGetMessage(Type messageType, [NotNullWhen(true)] out object? message) =>
            (message = messageType == typeof(RawBody) ? body : null) is not null;

        // The rest serves forwarding and scheduling a message, which the consumer never does.
        public override IMessageSerializer GetMessageSerializer() => throw new NotSupportedException();

        public override IMessageSerializer GetMessageSerializer<T>(MessageEnvelope envelope, T message) =>
            throw new NotSupportedException();

        public override IMessageSerializer GetMessageSerializer(object message, string[] messageTypes) =>
            throw new NotSupportedException();

        public override Dictionary<string, object> ToDictionary<T>(T? message)
            where T : class => throw new NotSupportedException();
    }
}
