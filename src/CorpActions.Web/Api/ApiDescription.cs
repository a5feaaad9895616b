using CorpActions.Formats;
using CorpActions.Storage.Journal;
using CorpActions.Web.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace CorpActions.Web.Api;

internal sealed record QueryParameter(
    string Name, string Description, JsonSchemaType Type = JsonSchemaType.String, string? Format = null)
{
    public static QueryParameter Of(ReadOption option) => new(
        option.Name, $"{option.Description} A refusal calls it {option.Flag}.",
        option.Shape switch
        {
            ValueShape.Whole => JsonSchemaType.Integer,
            ValueShape.Switch => JsonSchemaType.Boolean,
            _ => JsonSchemaType.String,
        },
        option.Shape switch { ValueShape.Date => "date", ValueShape.Amount => "decimal", _ => null });
}

/// <summary>Makes the API write JSON as the bus does, and tells OpenAPI what it cannot see for itself.</summary>
internal static class ApiDescription
{
    public static void AddApiDescription(this IServiceCollection services)
    {
        services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.DefaultIgnoreCondition = Wire.Options.DefaultIgnoreCondition;
            json.SerializerOptions.NumberHandling = Wire.Options.NumberHandling;
            foreach (var converter in Wire.Options.Converters)
                json.SerializerOptions.Converters.Add(converter);
        });
        services.AddOpenApi(openApi => openApi.AddSchemaTransformer(DescribeAsync).AddDocumentTransformer((document, _, _) =>
        {
            (document.Info.Title, document.Info.Version, document.Servers) = ("CorpActions", "1", []);
            document.AddComponent("key", new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = KeyAuthentication.Name,
                Description = "An access key, or an access token from the identity provider.",
            });
            document.Security = [new() { [new OpenApiSecuritySchemeReference("key", document)] = [] }];
            return Task.CompletedTask;
        }));
    }

    /// <summary>Describes the parameters, and refuses all others: a misspelt backfill would publish years of history.</summary>
    public static RouteHandlerBuilder Takes(this RouteHandlerBuilder route, params QueryParameter[] parameters)
    {
        var names = Array.ConvertAll(parameters, each => each.Name);
        route.AddEndpointFilter(async (call, next) =>
            call.HttpContext.Request.Query.Keys.Except(names, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown
                ? Results.Problem($"\"{unknown}\" is not one of the parameters {string.Join(", ", names)}.", statusCode: 400)
                : await next(call));
        return route.AddOpenApiOperationTransformer((operation, _, _) =>
        {
            operation.Parameters = [.. parameters.Select(each => new OpenApiParameter
            {
                Name = each.Name,
                In = ParameterLocation.Query,
                Description = each.Description,
                Schema = new OpenApiSchema { Type = each.Type, Format = each.Format },
            })];
            return Task.CompletedTask;
        });
    }

    public static RouteHandlerBuilder TakesMessages(this RouteHandlerBuilder route) =>
        route.AddOpenApiOperationTransformer(async (operation, context, token) =>
        {
            var messages = new OpenApiSchema { OneOf = [] };
            foreach (var type in Inlet.All.Select(inlet => inlet.Type).OfType<string>())
            {
                context.Document!.AddComponent(type, await context.GetOrCreateSchemaAsync(Wire.Types[type], null, token));
                messages.OneOf.Add(new OpenApiSchemaReference(type, context.Document));
            }

            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Description = "The format is recognised by the content, whatever the content type.",
                Content = new Dictionary<string, OpenApiMediaType>
                {
                    ["application/json"] = new() { Schema = messages },
                    ["application/octet-stream"] =
                        new() { Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" } },
                },
            };
        });

    private static async Task DescribeAsync(
        OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken token)
    {
        var type = context.JsonTypeInfo.Type;
        if (type == typeof(decimal) || type == typeof(decimal?))
            (schema.Type, schema.Format, schema.Pattern) = (JsonSchemaType.String, "decimal", null);
        if (Wire.Types.Values.Contains(type) && schema.Properties is { } properties)
        {
            properties["type"] = new OpenApiSchema { Type = JsonSchemaType.String, Enum = [type.Name] };
            schema.Required?.Add("type");
        }

        if (type == typeof(AdjustmentDocument))
        {
            schema.OneOf = [];
            foreach (var state in Wire.Types.Values.Where(each => each.IsSubclassOf(type)))
                schema.OneOf.Add(await context.GetOrCreateSchemaAsync(state, null, token));
        }
    }
}
